/* The nearest correlation matrix with 2 factors, from loadings that are stored by rows with no padding.
 * choices: nag-nearest-low-rank
 * exact: nearest
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    static double loadings[6];
    Integer steps, calls;
    int i, j;
    INIT_FAIL(fail);
    unfits(1);
    g02aec(Nag_RowMajor, g, LD, 3, 2, 1e-7, 0, loadings, 2, &steps, &calls, &t, &fail);
    succeeded();
    for (i = 0; i < 3; i++)
        for (j = 0; j < 3; j++)
            AT(r, i, j) = i == j ? 1 : loadings[2 * i] * loadings[2 * j] + loadings[2 * i + 1] * loadings[2 * j + 1];
    show_matrix("x", r, 3, 3);
}

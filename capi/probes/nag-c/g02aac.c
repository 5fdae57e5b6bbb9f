/* The nearest correlation matrix.
 * exact: nearest
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    Integer steps, calls;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        unfits(k);
        g02aac(Nag_RowMajor, g, LD, 3, 0.0, 0, 0, r, LD, &steps, &calls, &t, &fail);
        succeeded();
        show_matrix("x", r, 3, 3);
    }
}

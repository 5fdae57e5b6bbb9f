/* The nearest correlation matrix, with weights and a bound.
 * exact: nearest bounded weighted
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    Integer steps, calls;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        unfits(k);
        g02abc(Nag_RowMajor, g, LD, 3, Nag_Both, alpha, w, 0.0, 0, 0, r, LD, &steps, &calls, &t, &fail);
        succeeded();
        show_matrix("x", r, 3, 3);
    }
}

/* Kendall's and Spearman's coefficients, with ties.
 * exact: ranks */
#include "nag_probe.h"

void probe(void)
{
    static Integer all[N] = {1, 1, 1, 1, 1, 1, 1, 1};
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        g02brc(N, M, x, LD, all, all, r, LD, &fail);
        succeeded();
        show_matrix("r", r, M, M);
    }
}

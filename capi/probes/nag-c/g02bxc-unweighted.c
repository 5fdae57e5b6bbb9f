/* Covariances and correlations, without weights.
 * exact: moments */
#include "nag_probe.h"

void probe(void)
{
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        g02bxc(N, M, x, LD, NULL, NULL, &t, mean, std, r, LD, s, LD, &fail);
        succeeded();
        show_real("sw", t);
        show_vector("mean", mean, M);
        show_vector("std", std, M);
        show_matrix("cov", s, M, M);
        show_matrix("r", r, M, M);
    }
}

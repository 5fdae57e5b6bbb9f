/* Partial covariances and correlations.
 * exact: partial */
#include "nag_probe.h"

void probe(void)
{
    static Integer sz[M] = {1, 1, -1, -1};
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        sums(k);
        g02byc(M, 2, 2, sz, a, LD, r, LD, &fail);
        succeeded();
        show_matrix("both", r, 2, 2);
    }
}

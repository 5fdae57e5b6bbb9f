/* Pooled covariances.
 * exact: pooled */
#include "imsls_probe.h"

void probe(void)
{
    int k;
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        show_square("cov", imsls_d_pooled_covariances(GROUPED(N, 0, 2, -1, -1), IMSLS_MEANS_USER, s, 0), M);
        state("error");
        values("real", "mean", s, 2, M, M);
    }
}

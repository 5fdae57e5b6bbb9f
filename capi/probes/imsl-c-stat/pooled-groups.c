/* Fractional frequencies and group numbers, and an empty group.
 * choices: imsl-pooled-groups */
#include "imsls_probe.h"

void probe(void)
{
    NEVER_STOP();
    fresh("fractions", 0);
    AT(x, 0, 4) = 1.75;
    AT(x, 1, 6) = 1.5;
    show_square("cov", imsls_d_pooled_covariances(GROUPED(N, 0, 2, 4, 5), IMSLS_GROUP_COUNTS_USER, counts,
        IMSLS_SUM_WEIGHTS_USER, std, 0), M);
    state("error");
    show_counts("count", 2);
    show_vector("sw", std, 2);
    fresh("empty", 0);
    show_square("cov", imsls_d_pooled_covariances(GROUPED(N, 0, 3, -1, -1), IMSLS_MEANS_USER, s, 0), M);
    state("error");
    values("real", "mean", s, 3, M, M);
}

/* Where the results for chosen variables go, and weights that sum to 1.
 * choices: nag-c-chosen-variables */
#include "nag_probe.h"

void probe(void)
{
    static Integer sx[M] = {0, 1, 0, 1};
    INIT_FAIL(fail);
    fresh("chosen", 0);
    g02bxc(N, M, x, LD, sx, w, &t, mean, std, r, LD, s, LD, &fail);
    succeeded();
    show_real("sw", t);
    show_vector("mean", mean, M);
    show_vector("std", std, M);
    show_matrix("cov", s, M, M);
    show_matrix("r", r, M, M);
    fresh("sum-of-one", 0);
    w[1] = 0.5;
    g02bxc(2, M, x, LD, NULL, w, &t, mean, std, r, LD, s, LD, &fail);
    succeeded();
}

/* Sums of products of two sets, combined.
 * exact: moments weighted */
#include "nag_probe.h"

void probe(void)
{
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        g02buc(Nag_RowMajor, Nag_AboutMean, 3, M, x, LD, w, &t, mean, s, &fail);
        g02buc(Nag_RowMajor, Nag_AboutMean, 5, M, x + 3 * LD, LD, w + 3, &u, std, r, &fail);
        g02bzc(Nag_AboutMean, M, &t, mean, s, u, std, r, &fail);
        succeeded();
        show_real("sw", t);
        show_vector("mean", mean, M);
        show_vector("packed", s, 10);
    }
}

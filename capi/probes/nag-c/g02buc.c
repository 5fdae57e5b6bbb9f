/* Weighted sums of products.
 * exact: moments weighted */
#include "nag_probe.h"

void probe(void)
{
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        g02buc(Nag_RowMajor, Nag_AboutMean, N, M, x, LD, w, &t, mean, s, &fail);
        succeeded();
        show_real("sw", t);
        show_vector("mean", mean, M);
        show_vector("packed", s, 10);
    }
}

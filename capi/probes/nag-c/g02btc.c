/* Weighted sums of products, one case at a time.
 * exact: moments weighted */
#include "nag_probe.h"

void probe(void)
{
    int i;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        t = 0;
        for (i = 0; i < N; i++)
            g02btc(Nag_AboutMean, M, w[i], x + i * LD, 1, &t, mean, s, &fail);
        succeeded();
        show_real("sw", t);
        show_vector("mean", mean, M);
        show_vector("packed", s, 10);
    }
}

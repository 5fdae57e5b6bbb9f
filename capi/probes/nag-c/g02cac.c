/* A weighted straight line.
 * exact: least_squares line weighted */
#include "nag_probe.h"

void probe(void)
{
    double first[N], second[N], rsq;
    int i, k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        for (i = 0; i < N; i++)
            first[i] = AT(x, i, 0), second[i] = AT(x, i, 1);
        g02cac(Nag_AboutMean, N, first, second, w, mean, mean + 1, std, std + 1, &rsq, &t, &u, &fail);
        succeeded();
        show_vector("b", mean, 2);
        show_vector("se", std, 2);
        show_real("rss", t);
        show_real("df", u);
    }
}

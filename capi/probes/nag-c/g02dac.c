/* A regression from the data.
 * exact: least_squares */
#include "nag_probe.h"

void probe(void)
{
    static Integer sx[M] = {1, 1, 1, 0};
    static double y[N], res[N], leverages[N], p[24], work[31];
    Nag_Boolean svd;
    Integer rank;
    int i, k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        for (i = 0; i < N; i++)
            y[i] = AT(x, i, 3);
        g02dac(Nag_MeanInclude, N, x, LD, M, sx, 4, y, NULL, &t, &u, mean, std, r, res, leverages, s, LD, &svd,
               &rank, p, 0.0, work, &fail);
        succeeded();
        show_real("rss", t);
        show_real("df", u);
        show_vector("b", mean, 4);
        show_vector("se", std, 4);
        show_vector("cov", r, 10);
    }
}

/* Partial autocorrelations, and cross-covariances of two series.
 * choices: nag-series-in-c
 * exact: crossed */
#include "nag_probe.h"
#ifndef ONE_HEADER
#include <nagg13.h>
#endif

void probe(void)
{
    double first[N], second[N], both[2 * N], stat;
    Integer valid;
    int i, k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        for (i = 0; i < N; i++) {
            both[2 * i] = first[i] = AT(x, i, 0);
            both[2 * i + 1] = second[i] = AT(x, i, 1);
        }
        g13abc(first, N, 3, &t, &u, r, &stat, &fail);
        g13acc(r, 3, 3, s, s + 3, s + 6, &valid, &fail);
        show_vector("partial", s, 3);
        show_vector("unexplained", s + 3, 3);
        show_vector("ar", s + 6, 3);
        g13bcc(first, second, N, 3, &t, r, r + 1, &stat, &fail);
        show_real("ratio", t);
        show_vector("cross", r, 4);
        show_real("cross-stat", stat);
        g13dmc(Nag_AutoCov, 2, N, 3, both, mean, r, r + 4, &fail);
        succeeded();
        show_vector("means", mean, 2);
        show_vector("covariances", r, 16);
    }
}

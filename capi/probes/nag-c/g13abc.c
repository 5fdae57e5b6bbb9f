/* Autocorrelations.
 * exact: serial */
#include "nag_probe.h"
#ifndef ONE_HEADER
#include <nagg13.h>
#endif

void probe(void)
{
    double first[N], stat;
    int i, k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        for (i = 0; i < N; i++)
            first[i] = AT(x, i, 0);
        g13abc(first, N, 3, &t, &u, r, &stat, &fail);
        succeeded();
        show_real("mean", t);
        show_real("variance", u);
        show_vector("r", r, 3);
        show_real("stat", stat);
    }
}

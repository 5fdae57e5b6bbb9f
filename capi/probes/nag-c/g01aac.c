/* The weighted mean, spread, shape and extremes of one variable.
 * exact: univariate reliability */
#include "nag_probe.h"
#ifndef ONE_HEADER
#include <nagg01.h>
#endif

void probe(void)
{
    double first[N], shape[2], extremes[2], sw;
    Integer valid;
    int i, k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        for (i = 0; i < N; i++)
            first[i] = AT(x, i, 0);
        g01aac(N, first, w, &valid, &t, &u, shape, shape + 1, extremes, extremes + 1, &sw, &fail);
        succeeded();
        show_integer("nvalid", (long)valid);
        show_real("mean", t);
        show_real("std", u);
        show_vector("shape", shape, 2);
        show_vector("extremes", extremes, 2);
        show_real("sw", sw);
    }
}

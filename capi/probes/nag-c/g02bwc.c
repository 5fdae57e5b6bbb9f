/* Correlations from sums of products.
 * exact: correlated */
#include "nag_probe.h"

void probe(void)
{
    int i, j;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        sums(k);
        for (j = 0; j < M; j++) {
            for (i = 0; i <= j; i++)
                s[j * (j + 1) / 2 + i] = AT(a, i, j);
        }
        g02bwc(M, s, &fail);
        succeeded();
        show_vector("packed", s, 10);
    }
}

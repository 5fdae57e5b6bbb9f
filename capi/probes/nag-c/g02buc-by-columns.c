/* Sums of products about zero, stored by columns and without weights.
 * exact: moments zero */
#include "nag_probe.h"

void probe(void)
{
    int i;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        for (i = 0; i < LD * LD; i++)
            a[i] = AT(x, i % LD, i / LD);
        g02buc(Nag_ColMajor, Nag_AboutZero, N, M, a, LD, NULL, &t, mean, s, &fail);
        succeeded();
        show_real("sw", t);
        show_vector("mean", mean, M);
        show_vector("packed", s, 10);
    }
}

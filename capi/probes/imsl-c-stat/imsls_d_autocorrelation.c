/* Autocorrelations, Bartlett's errors and partial autocorrelations.
 * exact: serial */
#include "imsls_probe.h"

void probe(void)
{
    double first[N], *ac;
    int i, k;
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        for (i = 0; i < N; i++)
            first[i] = AT(x, i, 0);
        ac = imsls_d_autocorrelation(N, first, 3, IMSLS_X_MEAN_OUT, &t, IMSLS_ACV_USER, r, IMSLS_SEAC_USER, s, 1, 0);
        state("error");
        show_real("mean", t);
        show_vector("acv", r, 4);
        show_vector("ac", ac, 4);
        show_vector("seac", s, 3);
        show_vector("partial", imsls_d_partial_autocorrelation(3, ac, 0), 3);
    }
}

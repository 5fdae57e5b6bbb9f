/* The numbers of the keywords for autocorrelations, and the mean that comes out when one goes in.
 * choices: imsl-acf-keywords */
#include "imsls_probe.h"

void probe(void)
{
    fresh("keywords", 0);
    show_integer("print-level", IMSLS_PRINT_LEVEL);
    show_integer("x-mean-in", IMSLS_X_MEAN_IN);
    show_integer("x-mean-out", IMSLS_X_MEAN_OUT);
    show_integer("acv", IMSLS_ACV);
    show_integer("acv-user", IMSLS_ACV_USER);
    show_integer("seac", IMSLS_SEAC);
    show_integer("seac-user", IMSLS_SEAC_USER);
    show_vector("ac", imsls_d_autocorrelation(N, w, 2, IMSLS_X_MEAN_IN, 0.5, IMSLS_X_MEAN_OUT, &t, 0), 3);
    show_real("mean", t);
}

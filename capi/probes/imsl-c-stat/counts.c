/* Counts and the sum of weights, with fractional frequencies and a NaN weight.
 * choices: imsl-counts */
#include "imsls_probe.h"

void probe(void)
{
    int cases = -7, missing = -7;
    fresh("counts", NOT_A_NUMBER);
    f[0] = 1.75;
    w[2] = NOT_A_NUMBER;
    imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 2, IMSLS_FREQUENCIES, f, IMSLS_WEIGHTS, w,
        IMSLS_INCIDENCE_MATRIX_USER, counts, IMSLS_N_OBSERVATIONS, &cases, IMSLS_N_ROWS_MISSING, &missing,
        IMSLS_SUM_WEIGHTS, &t, 0);
    state("error");
    show_counts("incidence", M * M);
    show_integer("observations", cases);
    show_integer("missing", missing);
    show_real("sw", t);
}

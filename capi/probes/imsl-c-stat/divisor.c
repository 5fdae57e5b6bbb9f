/* The divisor, with frequencies, weights, a zero weight and gaps.
 * choices: imsl-divisor */
#include "imsls_probe.h"

void probe(void)
{
    fresh("weighted", NOT_A_NUMBER);
    w[2] = 0;
    show_square("method-0", imsls_d_covariances(TABLE, IMSLS_FREQUENCIES, f, IMSLS_WEIGHTS, w, 0), M);
    show_square("method-2", imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 2, IMSLS_FREQUENCIES, f,
        IMSLS_WEIGHTS, w, 0), M);
    show_square("method-2-r", imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 2,
        IMSLS_STDEV_CORRELATION_MATRIX, IMSLS_FREQUENCIES, f, IMSLS_WEIGHTS, w, 0), M);
    state("error");
}

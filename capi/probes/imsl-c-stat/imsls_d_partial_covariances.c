/* Partial covariances and correlations.
 * exact: partial */
#include "imsls_probe.h"

void probe(void)
{
    int k;
    for (k = 1; k <= 2; k++) {
        sums(k);
        show_square("cov", imsls_d_partial_covariances(MATRIX, 0), 2);
        state("error");
        show_square("r", imsls_d_partial_covariances(MATRIX, IMSLS_PARTIAL_CORR, 0), 2);
    }
}

/* Covariances, sums of products and correlations.
 * exact: moments */
#include "imsls_probe.h"

void probe(void)
{
    int k;
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        show_square("cov", imsls_d_covariances(TABLE, IMSLS_MEANS_USER, mean, 0), M);
        state("error");
        show_vector("mean", mean, M);
        show_square("ssp", imsls_d_covariances(TABLE, IMSLS_CORRECTED_SSCP_MATRIX, 0), M);
        show_square("r", imsls_d_covariances(TABLE, IMSLS_CORRELATION_MATRIX, 0), M);
    }
}

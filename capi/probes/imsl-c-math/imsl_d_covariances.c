/* Covariances, sums of products and correlations.
 * exact: moments */
#include <imsl.h>
#include "probe.h"

void probe(void)
{
    int k;
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        show_square("cov", imsl_d_covariances(N, M, x, IMSL_X_COL_DIM, LD, IMSL_MEANS_USER, mean, 0), M);
        printf("@@ code error 0 0 %ld\n", (long)imsl_error_code());
        show_vector("mean", mean, M);
        show_square("ssp", imsl_d_covariances(N, M, x, IMSL_X_COL_DIM, LD, IMSL_CORRECTED_SSCP_MATRIX, 0), M);
        show_square("r", imsl_d_covariances(N, M, x, IMSL_X_COL_DIM, LD, IMSL_CORRELATION_MATRIX, 0), M);
    }
}

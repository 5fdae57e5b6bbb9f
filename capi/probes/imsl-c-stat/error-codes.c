/* The code and severity of each bad argument.
 * choices: imsl-error-codes */
#include "imsls_probe.h"

void probe(void)
{
    NEVER_STOP();
    fresh("faults", 0);
    imsls_d_covariances(0, M, x, 0);
    GRADED("rows");
    imsls_d_covariances(N, 0, x, 0);
    GRADED("variables");
    imsls_d_covariances(N, M, x, IMSLS_X_COL_DIM, 3, 0);
    GRADED("stride");
    imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 4, 0);
    GRADED("method");
    imsls_d_covariances(TABLE, IMSLS_CORRELATION_MATRIX, IMSLS_CORRECTED_SSCP_MATRIX, 0);
    GRADED("two-types");
    imsls_d_covariances(TABLE, IMSLS_PRINT_ALL, 0);
    GRADED("keyword");
    f[0] = -1;
    imsls_d_covariances(TABLE, IMSLS_FREQUENCIES, f, 0);
    GRADED("frequency");
    imsls_d_pooled_covariances(GROUPED(N, 0, 0, -1, -1), 0);
    GRADED("groups");
    imsls_d_pooled_covariances(GROUPED(N, 0, 2, LD, -1), 0);
    GRADED("frequency-column");
    imsls_d_partial_covariances(2, 2, a, IMSLS_X_COL_DIM, 3, 0);
    GRADED("partial-stride");
    imsls_d_write_matrix("", 0, 1, x, 0);
    GRADED("printed-rows");
}

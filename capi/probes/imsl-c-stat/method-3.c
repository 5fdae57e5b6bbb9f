/* Missing-value method 3: each pair's own rows.
 * exact: moments pairwise */
#include "imsls_probe.h"

void probe(void)
{
    int k;
    for (k = 1; k <= 2; k++) {
        table(k, NOT_A_NUMBER);
        show_square("r", imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 3, IMSLS_CORRELATION_MATRIX,
            0), M);
        state("error");
        show_square("ssp", imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 3,
            IMSLS_CORRECTED_SSCP_MATRIX, 0), M);
    }
}

/* Missing-value method 1: the corrected cross-product is 12.25, or else 16.25.
 * choices: imsl-method-1 */
#include "imsls_probe.h"

void probe(void)
{
    static double rows[] = {1, 2, 2, 0, 0, 9, 4, 3, 7, 8};
    begin("five-rows");
    rows[3] = rows[4] = NOT_A_NUMBER;
    show_square("ssp", imsls_d_covariances(5, 2, rows, IMSLS_MISSING_VALUE_METHOD, 1,
        IMSLS_CORRECTED_SSCP_MATRIX, 0), 2);
    state("error");
    fresh("table", NOT_A_NUMBER);
    show_square("r", imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 1, IMSLS_CORRELATION_MATRIX, 0),
        M);
    state("error");
}

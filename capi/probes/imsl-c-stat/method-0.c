/* Missing-value method 0: complete rows.
 * exact: moments */
#include "imsls_probe.h"

void probe(void)
{
    int k;
    for (k = 1; k <= 2; k++) {
        table(k, NOT_A_NUMBER);
        show_square("cov", imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 0, 0), M);
        state("error");
    }
}

/* Which warning wins, and what is returned with it.
 * choices: imsl-warnings imsl-error-codes */
#include "imsls_probe.h"

void probe(void)
{
    NEVER_STOP();
    fresh("warnings", 0);
    set_column(x, 1, 3);
    show_square("constant", imsls_d_covariances(TABLE, IMSLS_CORRELATION_MATRIX, 0), M);
    GRADED("constant-error");
    imsls_d_covariances(1, M, x, IMSLS_CORRELATION_MATRIX, 0);
    GRADED("one-row");
    imsls_d_covariances(1, M, x, 0);
    GRADED("one-row-covariances");
    w[0] = 0;
    imsls_d_covariances(1, M, x, IMSLS_CORRELATION_MATRIX, IMSLS_WEIGHTS, w, 0);
    GRADED("no-weight");
    w[0] = -1;
    imsls_d_covariances(TABLE, IMSLS_WEIGHTS, w, 0);
    GRADED("negative-weight");
    x[0] = imsls_d_machine(7);
    imsls_d_covariances(TABLE, 0);
    GRADED("infinite");
}

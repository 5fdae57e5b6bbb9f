/* Which calls replace the error state.
 * choices: imsl-error-state */
#include "imsls_probe.h"

void probe(void)
{
    double *result;
    fresh("state", 0);
    set_column(x, 1, 3);
    result = imsls_d_covariances(TABLE, IMSLS_CORRELATION_MATRIX, 0);
    GRADED("warning");
    show_integer("copies", imsls_error_message() != imsls_error_message());
    state("after-queries");
    imsls_free(result);
    state("after-free");
    imsls_d_machine(1);
    state("after-machine");
    show_integer("no-message", !imsls_error_message());
}

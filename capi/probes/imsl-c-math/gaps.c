/* NaN in the data, and a single row.
 * choices: imsl-c-math */
#include <imsl.h>
#include "probe.h"

void probe(void)
{
    imsl_error_options(IMSL_SET_STOP, IMSL_FATAL, 0, IMSL_SET_STOP, IMSL_TERMINAL, 0, 0);
    fresh("gaps", imsl_d_machine(6));
    show_square("cov", imsl_d_covariances(N, M, x, IMSL_X_COL_DIM, LD, 0), M);
    printf("@@ code error 0 0 %ld\n", (long)imsl_error_code());
    imsl_d_covariances(1, M, x, IMSL_X_COL_DIM, LD, 0);
    printf("@@ code one-row 0 0 %ld\n", (long)imsl_error_code());
    show_integer("severity", imsl_error_type());
}

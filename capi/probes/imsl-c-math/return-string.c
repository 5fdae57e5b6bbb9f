/* Text returned in place of being printed.
 * choices: imsl-return-string
 * printed: .* */
#include <imsl.h>
#include "probe.h"

void probe(void)
{
    char *text = NULL;
    fresh("text", 0);
    imsl_d_write_matrix("Returned", 2, 2, x, IMSL_A_COL_DIM, LD, IMSL_RETURN_STRING, &text, 0);
    printf("[%s]\n", text ? text : "null");
    imsl_d_write_matrix("Both", 2, 2, x, IMSL_A_COL_DIM, LD, IMSL_RETURN_STRING, &text, IMSL_WRITE_TO_CONSOLE,
        0);
}

/* What the print callback receives, traceback, and the files.
 * choices: imsl-error-options */
#include "imsls_probe.h"

static void heard(Imsls_error severity, int code, char *function, char *message)
{
    show_integer("severity", severity);
    show_integer("code", code);
    show_integer("function", !strcmp(function, "imsls_d_covariances"));
    show_integer("message", strlen(message) > 0);
}

void probe(void)
{
    FILE *output = NULL, *errors = NULL;
    fresh("options", 0);
    imsls_error_options(IMSLS_SET_TRACEBACK, IMSLS_WARNING, 1, IMSLS_GET_TRACEBACK, IMSLS_WARNING, counts, 0);
    show_counts("traceback", 1);
    imsls_output_file(IMSLS_GET_OUTPUT_FILE, &output, IMSLS_GET_ERROR_FILE, &errors, 0);
    show_integer("standard-files", output == stdout && errors == stderr);
    imsls_error_options(IMSLS_ERROR_PRINT_PROC, (Imsls_error_print_proc)heard, 0);
    set_column(x, 1, 3);
    imsls_d_covariances(TABLE, IMSLS_CORRELATION_MATRIX, 0);
}

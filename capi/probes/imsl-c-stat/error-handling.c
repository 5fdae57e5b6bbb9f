/* What prints and stops at first, and what an error returns and writes.
 * choices: imsl-error-handling
 * streams: compared */
#include "imsls_probe.h"

void probe(void)
{
    static Imsls_error levels[] = {IMSLS_NOTE, IMSLS_ALERT, IMSLS_WARNING, IMSLS_FATAL, IMSLS_TERMINAL};
    int i;
    fresh("handling", 0);
    for (i = 0; i < 5; i++)
        imsls_error_options(IMSLS_GET_PRINT, levels[i], &counts[i], IMSLS_GET_STOP, levels[i], &counts[5 + i],
            0);
    show_counts("print-then-stop", 10);
    NEVER_STOP();
    show_integer("null", !imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 4, IMSLS_RETURN_USER, s, 0));
    show_real("untouched", s[0]);
    imsls_error_options(IMSLS_SET_STOP, IMSLS_TERMINAL, 1, 0);
    last();
    imsls_d_covariances(TABLE, IMSLS_MISSING_VALUE_METHOD, 4, 0);
}

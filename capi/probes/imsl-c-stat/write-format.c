/* Which formats are accepted.
 * choices: imsl-write-format
 * printed: .* */
#include "imsls_probe.h"

void probe(void)
{
    static char *formats[] = {"%8.2f%12.3e", "%12.6W", "%5d", "%8.2f ", "x%8.2f", "%41.2f"};
    char label[20];
    int i;
    NEVER_STOP();
    fresh("formats", 0);
    for (i = 0; i < 6; i++) {
        sprintf(label, "format-%d", i + 1);
        imsls_d_write_matrix("Title", 2, 2, x, IMSLS_A_COL_DIM, LD, IMSLS_WRITE_FORMAT, formats[i], 0);
        state(label);
    }
}

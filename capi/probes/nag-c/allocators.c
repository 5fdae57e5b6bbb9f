/* What the allocation macros do.
 * choices: nag-c-allocators */
#include "nag_probe.h"

void probe(void)
{
    double *block;
    INIT_FAIL(fail);
    begin("block");
    block = NAG_ALLOC(2, double);
    block[1] = 2.5;
    block = NAG_REALLOC(block, 1000, double);
    show_real("kept", block[1]);
    NAG_FREE(block);
    show_integer("null-after-free", block == NULL);
    NAG_FREE(block);
}

/* The name of the code for a bad diag.
 * choices: nag-c-printers */
#include "nag_probe.h"

void probe(void)
{
    INIT_FAIL(fail);
    fresh("bad-diag", 0);
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, (Nag_DiagType)0, 1, 1, x, LD, "Bad diag", NULL, &fail);
    FAILED("fail");
}

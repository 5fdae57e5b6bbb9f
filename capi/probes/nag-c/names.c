/* Enumerations and error codes to their names, and back. */
#include "nag_probe.h"

void probe(void)
{
    INIT_FAIL(fail);
    begin("names");
    show_integer("enum", x04nac("Nag_Upper") == Nag_Upper);
    show_integer("unknown-enum", x04nac("?"));
    show_integer("enum-name", !strcmp(x04nbc(Nag_Upper), "Nag_Upper"));
    show_integer("code", x04ncc("NE_INT") == NE_INT);
    show_integer("code-name", !strcmp(x04ndc(NE_INT), "NE_INT"));
}

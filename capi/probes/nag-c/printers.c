/* Layout, packing by rows, formats, a named file, and a bad diag.
 * choices: nag-c-printers
 * printed: .* */
#include "nag_probe.h"

void probe(void)
{
    static const char *names[] = {"a", "rather long"};
    FILE *file;
    int i;
    INIT_FAIL(fail);
    fresh("tables", 0);
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 2, LD, s, LD, "Wide", NULL, &fail);
    x04ccc(Nag_RowMajor, Nag_Upper, Nag_NonUnitDiag, 3, x, "By rows", NULL, &fail);
    x04cbc(Nag_RowMajor, Nag_LowerMatrix, Nag_UnitDiag, 2, 2, x, LD, "%4.2f", "Narrow", Nag_CharacterLabels,
        names, Nag_IntegerLabels, NULL, 80, 2, NULL, &fail);
    x04cdc(Nag_ColMajor, Nag_Lower, Nag_NonRefDiag, 2, x, "%12.3e", "Packed", Nag_NoLabels, NULL,
        Nag_CharacterLabels, names, 80, 0, NULL, &fail);
    for (i = 0; i < 2; i++)
        x04ccc(Nag_ColMajor, Nag_Upper, Nag_NonUnitDiag, 1, x, "To a file", "table.txt", &fail);
    file = fopen("table.txt", "r");
    for (i = file ? getc(file) : EOF; i != EOF; i = getc(file))
        putchar(i);
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, (Nag_DiagType)0, 1, 1, x, LD, "Bad diag", NULL, &fail);
    succeeded();
}

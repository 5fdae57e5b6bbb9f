/* NagError, and the C library's printers, look-ups and allocators. */
#include "guard.h"
#include <nag.h>
#include <setjmp.h>

static const double a[] = {.1, .2, .3, .4, .5, .6};
static const char *labels[] = {"x", "yy", "z"};
static NagError fail;
static jmp_buf escape;

static void refuse(NagError *report)
{
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 2, 3, untouchable(), 2, "t", NULL, report);
}

static void null_fail(void)
{
    refuse(NAGERR_DEFAULT);
}

static void printing_fail(void)
{
    SET_FAIL(fail);
    refuse(&fail);
}

static void jump(char *message, int code, char *name)
{
    CHECK(code == NE_INT_2 && strstr(message, "pda = 2") && strcmp(name, "x04cac") == 0);
    longjmp(escape, 1);
}

static void handler(void)
{
    SET_FAIL(fail);
    fail.handler = jump;
    if (setjmp(escape) == 0) {
        refuse(&fail);
        CHECK(!"the handler was called");
    }
    CHECK(fail.code == NE_INT_2);
}

/* Some Marks' NagError ends at errnum. */
static void short_structure(void)
{
    static const char zeros[offsetof(NagError, errnum) + 8];
    NagError *report = guarded(zeros, sizeof zeros, PROT_READ | PROT_WRITE);
    refuse(report);
    CHECK(report->code == NE_INT_2 && strncmp(report->message, "NE_INT_2:\n  On entry", 20) == 0);
    x04ccc(Nag_ColMajor, Nag_Upper, Nag_UnitDiag, 0, NULL, NULL, NULL, report);
    CHECK(report->code == NE_NOERROR);
}

#define FAILS(call, wanted, text) (call, CHECK(fail.code == wanted && strstr(fail.message, text)))
#define GENERAL(order, matrix, diag, m, a, pda, file) x04cac(order, matrix, diag, m, 3, a, pda, "t", file, &fail)
#define PACKED(uplo, form, labrow, rlabs, ncols) \
    x04cdc(Nag_RowMajor, uplo, Nag_UnitDiag, 2, a, form, "t", labrow, rlabs, Nag_NoLabels, NULL, ncols, 0, NULL, &fail)

static void error_exits(void)
{
    INIT_FAIL(fail);
    FAILS(GENERAL(7, Nag_UpperMatrix, Nag_UnitDiag, 2, a, 3, NULL), NE_BAD_PARAM, "order = 7");
    FAILS(GENERAL(Nag_RowMajor, 7, Nag_UnitDiag, 2, a, 3, NULL), NE_BAD_PARAM, "matrix = 7");
    FAILS(GENERAL(Nag_RowMajor, Nag_UpperMatrix, 7, 2, a, 3, NULL), NE_BAD_PARAM, "diag = 7");
    FAILS(GENERAL(Nag_RowMajor, Nag_UpperMatrix, Nag_UnitDiag, 2, NULL, 3, NULL), NE_BAD_PARAM, "a is a null");
    FAILS(GENERAL(Nag_RowMajor, Nag_UpperMatrix, Nag_UnitDiag, 2, a, 0, NULL), NE_INT, "pda = 0");
    FAILS(GENERAL(Nag_ColMajor, Nag_UpperMatrix, Nag_UnitDiag, 2, a, 1, NULL), NE_INT_2, "m = 2");
    FAILS(GENERAL(Nag_RowMajor, Nag_UpperMatrix, Nag_UnitDiag, 1 << 30, a, 1 << 30, NULL), NE_INT, "that large");
    FAILS(GENERAL(Nag_RowMajor, Nag_UpperMatrix, Nag_UnitDiag, 2, a, 3, "no/such"), NE_NOT_APPEND_FILE, "no/such");
    FAILS(GENERAL(Nag_RowMajor, Nag_UpperMatrix, Nag_UnitDiag, 2, a, 3, "/dev/full"), NE_NOT_WRITE_FILE, "space");
    FAILS(PACKED(7, NULL, Nag_NoLabels, NULL, 0), NE_BAD_PARAM, "uplo = 7");
    FAILS(PACKED(Nag_Upper, NULL, 7, NULL, 0), NE_BAD_PARAM, "labrow = 7");
    FAILS(PACKED(Nag_Upper, NULL, Nag_CharacterLabels, NULL, 0), NE_BAD_PARAM, "rlabs");
    FAILS(PACKED(Nag_Upper, "%s%n", Nag_NoLabels, NULL, 0), NE_INVALID_FORMAT, "%s%n");
    FAILS(PACKED(Nag_Upper, NULL, Nag_NoLabels, NULL, 5), NE_COL_WIDTH, "8 characters");
}

#define EVERY_NAME(first, second, third, ...) \
    (first(__VA_ARGS__, "table", NULL), second(__VA_ARGS__, "table", NULL), third(__VA_ARGS__, NULL, NULL))

/* Each table goes twice to a file and once to stdout. */
static void tables(void)
{
    EVERY_NAME(x04cac, nag_gen_real_mat_print, nag_file_print_matrix_real_gen, Nag_ColMajor, Nag_LowerMatrix,
               Nag_UnitDiag, 2, 2, INPUT(double, 9, .2, 9, 9, 9), 3, "100%s");
    EVERY_NAME(x04cbc, nag_gen_real_mat_print_comp, nag_file_print_matrix_real_gen_comp, Nag_RowMajor,
               Nag_GeneralMatrix, Nag_NonUnitDiag, 2, 2, a, 3, "%5.1f", NULL, Nag_CharacterLabels, labels,
               Nag_NoLabels, NULL, 0, 0);
    EVERY_NAME(x04ccc, nag_pack_real_mat_print, nag_file_print_matrix_real_packed, Nag_RowMajor, Nag_Upper,
               Nag_NonUnitDiag, 3, a, "");
    EVERY_NAME(x04cdc, nag_pack_real_mat_print_comp, nag_file_print_matrix_real_packed_comp, Nag_ColMajor,
               Nag_Upper, Nag_NonUnitDiag, 3, a, "%4.1f", NULL, Nag_IntegerLabels, NULL, Nag_CharacterLabels,
               labels, 0, 0);
}

static void names(void)
{
    CHECK(x04nac("Nag_AboutZero") == 1363 && nag_enum_name_to_value("Nag_TRUE") == 1 && x04nac("nag") == -1);
    CHECK(!strcmp(x04nbc(102), "Nag_ColMajor") && !nag_enum_value_to_name(-5) && x04nac(NULL) == -1);
    CHECK(x04ncc("NE_BAD_PARAM") == 70 && nag_error_name_to_code("NE_") == -1);
    CHECK(!strcmp(x04ndc(0), "NE_NOERROR") && !nag_code_to_error_name(-5) && x04ndc(70) == x04ndc(70));
}

static void allocators(void)
{
    char *text = strcpy(x04bbc(3), "ab");
    text = x04bcc(text, 1 << 20);
    CHECK(!strcmp(text, "ab") && !NAG_ALLOC(-1, double) && !NAG_REALLOC(text, -1, char));
    NAG_FREE(text);
    CHECK(!text);
    NAG_FREE(text);
}

int main(int argc, char **argv)
{
    SCENARIO(null_fail);
    SCENARIO(printing_fail);
    SCENARIO(handler);
    SCENARIO(short_structure);
    SCENARIO(error_exits);
    SCENARIO(tables);
    SCENARIO(names);
    SCENARIO(allocators);
    return 2;
}

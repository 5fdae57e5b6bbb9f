#include "check.h"
#include <float.h>

static void machine_constants(void)
{
    CHECK(imsls_f_machine(1) == FLT_MIN && imsls_f_machine(2) == FLT_MAX);
    CHECK(imsls_f_machine(3) == FLT_EPSILON / 2 && imsls_f_machine(4) == FLT_EPSILON);
    CHECK(imsls_d_machine(1) == DBL_MIN && imsls_d_machine(2) == DBL_MAX);
    CHECK(imsls_d_machine(3) == DBL_EPSILON / 2 && imsls_d_machine(4) == DBL_EPSILON);
    CHECK(NEAR(imsls_d_machine(5), log10(2)) && isnan(imsls_f_machine(6)) && isnan(imsls_d_machine(6)));
    CHECK(imsls_f_machine(7) == INFINITY && imsls_d_machine(8) == -INFINITY);
    CHECK(imsls_i_machine(6) == FLT_RADIX && imsls_i_machine(7) == FLT_MANT_DIG);
    CHECK(imsls_i_machine(10) == DBL_MANT_DIG && imsls_i_machine(11) == DBL_MIN_EXP);
}

/* Prints a table on one line, with a bar for each of its line ends. */
static void show(char *text)
{
    CHECK(text);
    for (char *end = text; (end = strchr(end, '\n'));)
        *end = '|';
    puts(text);
    free(text);
}

#define SHOW(...) (imsls_i_write_matrix("", 2, 2, a, __VA_ARGS__, IMSLS_RETURN_STRING, &text, 0), show(text))

static void printer_keywords(void)
{
    int a[] = {5, 6, 7, 8, 9};
    char *text = NULL, *rows[] = {"%s", "%n"}, *columns[] = {"corner", "left", "right"};
    SHOW(IMSLS_PRINT_ALL, IMSLS_ROW_NUMBER, IMSLS_COL_NUMBER);
    SHOW(IMSLS_TRANSPOSE, IMSLS_ROW_NUMBER_ZERO, IMSLS_COL_NUMBER_ZERO);
    SHOW(IMSLS_A_COL_DIM, 3, IMSLS_NO_ROW_LABELS, IMSLS_NO_COL_LABELS);
    SHOW(IMSLS_PRINT_LOWER, IMSLS_NO_ROW_LABELS, IMSLS_NO_COL_LABELS);
    SHOW(IMSLS_PRINT_UPPER, IMSLS_NO_ROW_LABELS, IMSLS_NO_COL_LABELS);
    SHOW(IMSLS_PRINT_LOWER_NO_DIAG, IMSLS_NO_ROW_LABELS, IMSLS_NO_COL_LABELS);
    SHOW(IMSLS_PRINT_UPPER_NO_DIAG, IMSLS_NO_ROW_LABELS, IMSLS_NO_COL_LABELS);
    SHOW(IMSLS_ROW_LABELS, rows, IMSLS_COL_LABELS, columns, IMSLS_WRITE_FORMAT, "%03d");
    imsls_i_write_matrix("", 1, 2, a, IMSLS_WRITE_TO_CONSOLE, IMSLS_NO_COL_LABELS, 0);
}

static void page_and_options(void)
{
    int value = 0;
    imsls_page(IMSLS_GET_PAGE_WIDTH, &value);
    CHECK(value == 78);
    imsls_page(IMSLS_SET_PAGE_WIDTH, INT(25));
    imsls_page(IMSLS_GET_PAGE_WIDTH, &value);
    CHECK(value == 25);
    imsls_write_options(IMSLS_SET_FORMAT, INT(1));
    imsls_write_options(IMSLS_GET_FORMAT, &value);
    CHECK(value == 1);
    imsls_write_options(IMSLS_SET_DEFAULTS, &value);
    imsls_write_options(IMSLS_GET_FORMAT, &value);
    CHECK(value == 0);
    imsls_page(IMSLS_SET_PAGE_WIDTH, INT(25));
    imsls_d_write_matrix("", 1, 4, (double[]){5.006, 3.428, 1.462, 0.246}, 0);
}

int main(int argc, char **argv)
{
    SCENARIO(machine_constants);
    SCENARIO(printer_keywords);
    SCENARIO(page_and_options);
    return 2;
}

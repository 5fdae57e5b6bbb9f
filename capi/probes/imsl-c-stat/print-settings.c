/* The settings at first, paging, and each default format.
 * choices: imsl-print-settings
 * printed: .* */
#include "imsls_probe.h"

void probe(void)
{
    int length = 10, paging = -1, i;
    fresh("settings", 0);
    imsls_page(IMSLS_GET_PAGE_WIDTH, &counts[0]);
    imsls_page(IMSLS_GET_PAGE_LENGTH, &counts[1]);
    imsls_write_options(IMSLS_GET_ROW_WRAP, &counts[2]);
    imsls_write_options(IMSLS_GET_PAGING, &counts[3]);
    for (i = 0; i < 3; i++) {
        imsls_write_options(IMSLS_SET_FORMAT, &i);
        imsls_d_write_matrix("Format", 2, 2, x, IMSLS_A_COL_DIM, LD, 0);
    }
    imsls_page(IMSLS_SET_PAGE_LENGTH, &length);
    imsls_write_options(IMSLS_SET_PAGING, &paging);
    imsls_d_write_matrix("Pages", N, 2, x, IMSLS_A_COL_DIM, LD, 0);
    imsls_write_options(IMSLS_SET_DEFAULTS, &i);
    imsls_page(IMSLS_GET_PAGE_LENGTH, &counts[4]);
    show_counts("setting", 5);
}

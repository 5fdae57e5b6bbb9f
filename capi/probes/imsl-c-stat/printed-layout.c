/* Triangles, labels, single rows and wide matrices.
 * choices: imsl-printed-layout
 * printed: .* */
#include "imsls_probe.h"

void probe(void)
{
    static char *labels[] = {"a", "rather long", "two\nlines"};
    fresh("layout", 0);
    imsls_d_write_matrix("Transposed", 2, 3, x, IMSLS_A_COL_DIM, LD, IMSLS_TRANSPOSE, IMSLS_PRINT_UPPER, 0);
    imsls_d_write_matrix("Labels", 2, 2, x, IMSLS_A_COL_DIM, LD, IMSLS_ROW_LABELS, labels, IMSLS_COL_LABELS,
        labels, 0);
    imsls_d_write_matrix("One row", 1, 2, x, IMSLS_A_COL_DIM, LD, 0);
    imsls_d_write_matrix("One column", 2, 1, x, IMSLS_A_COL_DIM, LD, 0);
    imsls_d_write_matrix("Wide", 2, LD, s, IMSLS_A_COL_DIM, LD, 0);
}

/* The default format, for large, small, whole and missing values.
 * choices: imsl-printed-numbers
 * printed: .* */
#include "imsls_probe.h"

void probe(void)
{
    static float singles[] = {0.25, 12.5};
    fresh("numbers", 0);
    imsls_d_write_matrix("Ordinary", 2, 2, x, IMSLS_A_COL_DIM, LD, 0);
    imsls_d_write_matrix("Whole", 2, 2, s, IMSLS_A_COL_DIM, LD, 0);
    x[0] = NOT_A_NUMBER;
    imsls_d_write_matrix("NaN", 2, 2, x, IMSLS_A_COL_DIM, LD, 0);
    x[0] = 1e12;
    imsls_d_write_matrix("Large", 2, 2, x, IMSLS_A_COL_DIM, LD, 0);
    x[0] = x[1] = 0.00025;
    imsls_d_write_matrix("Small", 1, 2, x, IMSLS_A_COL_DIM, LD, 0);
    imsls_f_write_matrix("Single", 1, 2, singles, 0);
    imsls_i_write_matrix("Integers", 2, 2, counts, 0);
}

/* Means and correlations, as in the IMSL C Stat Library manual, chapter 3, covariances, example 2.
 * correlations.expected is the output printed there.
 *
 * cc correlations.c $(corrshim config --cflags --libs)
 */
#include <imsls.h>

#include "iris.h"

int main(void)
{
    /* The species is constant, so start at the second column and keep the row length. */
    const int measured = COLUMNS - 1;
    float *means;
    float *matrix = imsls_f_covariances(FLOWERS, measured, &iris[1],
                                        IMSLS_STDEV_CORRELATION_MATRIX,
                                        IMSLS_X_COL_DIM, COLUMNS,
                                        IMSLS_MEANS, &means,
                                        0);

    imsls_f_write_matrix("Means\n", 1, measured, means, 0);
    imsls_f_write_matrix("Correlations with Standard Deviations on the Diagonal\n", measured, measured,
                         matrix, IMSLS_PRINT_UPPER, 0);
    imsls_free(means);
    imsls_free(matrix);
    return 0;
}

/* The covariance matrix, as in the IMSL C Stat Library manual, chapter 3, covariances, example 1.
 * covariances.expected is the output printed there.
 *
 * cc covariances.c $(corrshim config --cflags --libs)
 */
#include <imsls.h>

#include "iris.h"

int main(void)
{
    float *matrix = imsls_f_covariances(FLOWERS, COLUMNS, iris, 0);

    imsls_f_write_matrix("The default case: variances/covariances", COLUMNS, COLUMNS, matrix,
                         IMSLS_PRINT_UPPER, 0);
    imsls_free(matrix);
    return 0;
}

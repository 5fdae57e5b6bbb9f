/* Valid as C89, as later C, and as C++. */
#include <imsl.h>
#include <imsls.h>

int main(void)
{
    double x[] = {1, 2, 2, 1, 3, 4, 4, 3, 5, 5};
    double *r = imsl_d_covariances(5, 2, x, IMSL_CORRELATION_MATRIX, 0);
    double *s = imsls_d_covariances(5, 2, x, IMSLS_VARIANCE_COVARIANCE_MATRIX, 0);
    Imsl_error math = imsl_error_type();
    Imsls_error stat = imsls_error_type();
    imsl_d_write_matrix("", 1, 2, r, IMSL_NO_COL_LABELS, 0);
    imsls_d_write_matrix("", 1, 2, s, IMSLS_NO_COL_LABELS, 0);
    imsl_free(r);
    imsls_free(s);
    return (int)math + (int)stat;
}

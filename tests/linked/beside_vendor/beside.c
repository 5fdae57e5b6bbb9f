/* Calls the mock vendor and corrshim in turn. */
#include <corrshim.h>
#include <imsl.h>
#include <imsls.h>
#include <nag.h>

void imsls_mock(void);
void imsl_mock(void);

int main(void)
{
    double x[] = {1, 1, 2, 3, 3, 2};

    corrshim_imsls_error_options(IMSLS_SET_STOP, IMSLS_TERMINAL, 0, IMSLS_SET_PRINT, IMSLS_TERMINAL, 0, 0);
    corrshim_imsl_error_options(IMSL_SET_STOP, IMSL_TERMINAL, 0, IMSL_SET_PRINT, IMSL_TERMINAL, 0, 0);
    imsls_mock();
    imsl_mock();
    double *matrix = imsls_d_covariances(3, 2, x, 0);
    printf("%.1f %d %d\n", matrix[1], imsls_error_code(), corrshim_imsls_error_code());
    corrshim_imsls_free(matrix);

    imsls_d_covariances(3, 0, x, 0);
    char *message = corrshim_imsls_error_message();
    printf("%d %d %d %d\n", imsls_error_code(), corrshim_imsls_error_code(), corrshim_imsls_error_type(),
           message && *message);
    corrshim_imsls_free(message);

    imsl_d_covariances(3, 2, x, 12345678, 0);
    message = corrshim_imsl_error_message();
    printf("%ld %ld %d %d\n", imsl_error_code(), corrshim_imsl_error_code(), corrshim_imsl_error_type(),
           message && *message);
    corrshim_imsl_free(message);

    double *r = NAG_ALLOC(1, double);
    r = NAG_REALLOC(r, 3, double);
    r[0] = 4, r[1] = 3, r[2] = 9;
    g02bwc(2, r, NAGERR_DEFAULT);
    printf("%.1f", r[1]);
    NAG_FREE(r);
    printf(" %d\n", r == NULL);
    return 0;
}

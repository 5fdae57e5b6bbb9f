/* One routine of a BLAS whose integers have the type INTEGER. ALSO is one more name for it to export. */
#include <stdint.h>

double ddot_(const INTEGER *n, const double *x, const INTEGER *incx, const double *y, const INTEGER *incy)
{
    double sum = 0;
    for (INTEGER i = 0; i < *n; i++)
        sum += x[i * *incx] * y[i * *incy];
    return sum;
}

#ifdef ALSO
void ALSO(void) {}
#endif

/* Calls the BLAS as conda's NumPy does: by the usual name, with 32-bit integers. */
#include <stdint.h>

double ddot_(const int32_t *n, const double *x, const int32_t *incx, const double *y, const int32_t *incy);

/* 1 * 3 + 2 * 4. A BLAS that reads 64 bits finds a negative N, and silently gives 0. */
int eleven(void)
{
    _Alignas(8) int32_t n[] = {2, -1}, step[] = {1, 0};
    return (int)ddot_(n, (double[]){1, 2}, step, (double[]){3, 4}, step);
}

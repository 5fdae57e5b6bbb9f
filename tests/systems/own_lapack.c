/* A host with its own BLAS and LAPACK, which under -DWIDE take 64-bit integers. Both it and corrshim must get
 * right answers. The argument says who calls first: "host" or "corrshim". */
#include "../linked/programs/check.h"
#include <stdint.h>

#ifdef WIDE
typedef int64_t integer;
#else
typedef int32_t integer;
#endif
#define OWN(value) (&(integer){value})

double ddot_(const integer *n, const double *x, const integer *incx, const double *y, const integer *incy);
void dsyevd_(const char *job, const char *uplo, const integer *n, double *a, const integer *lda, double *w,
             double *work, const integer *lwork, integer *iwork, const integer *liwork, integer *info, size_t, size_t);
void g02aaf_(double *g, const int *ldg, const int *n, const double *errtol, const int *maxits, const int *maxit,
             double *x, const int *ldx, int *iter, int *feval, double *nrmgrd, int *ifail);
void MKL_Set_Interface_Layer(int);

static void check_own_library(void)
{
    double a[] = {2, 1, 1, 2}, w[2], work[100];
    integer iwork[100], info = -1;
    dsyevd_("V", "U", OWN(2), a, OWN(2), w, work, OWN(100), iwork, OWN(100), &info, 1, 1);
    CHECK(info == 0 && NEAR(w[0], 1) && NEAR(w[1], 3));
}

/* Higham (2002), section 4. This needs LAPACK. */
static void check_nearest_matrix(void)
{
    double g[] = {2, -1, 0, 0, -1, 2, -1, 0, 0, -1, 2, -1, 0, 0, -1, 2}, x[16], zero = 0, gradient;
    double first_column[] = {1, -0.8084, 0.1916, 0.1068};
    int iterations, evaluations, ifail = 1;
    g02aaf_(g, INT(4), INT(4), &zero, INT(0), INT(0), x, INT(4), &iterations, &evaluations, &gradient, &ifail);
    CHECK(ifail == 0);
    for (int i = 0; i < 4; i++)
        CHECK(fabs(x[i] - first_column[i]) < 1e-4);
}

/* Too many columns for a kernel, so this needs the BLAS. */
static void check_sums_of_products(void)
{
    enum { N = 40, M = 300 };
    static double x[M][N], packed[M * (M + 1) / 2], mean[M], sw;
    for (int k = 0; k < M; k++)
        for (int i = 0; i < N; i++)
            x[k][i] = 1 + (i * i + k) % 7;
    g02buf_("Z", "U", INT(N), INT(M), x[0], INT(N), x[0], &sw, mean, packed, INT(0), 1, 1);
    for (int k = 0; k < M; k++)
        for (int j = 0; j <= k; j++)
            CHECK(NEAR(packed[k * (k + 1) / 2 + j], ddot_(OWN(N), x[k], OWN(1), x[j], OWN(1))));
}

int main(int argc, char **argv)
{
#ifdef SWITCH_MKL
    enum { MKL_INTERFACE_ILP64 = 1 };
    MKL_Set_Interface_Layer(MKL_INTERFACE_ILP64);
#endif
    if (argc == 2 && strcmp(argv[1], "host") == 0)
        check_own_library();
    check_nearest_matrix();
    check_sums_of_products();
    check_own_library();
    puts("finished");
    return 0;
}

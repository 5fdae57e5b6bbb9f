/* A host that links its own OpenBLAS, which checks our sums of products. */
#include "check.h"

void dgemm_(const char *, const char *, const int *m, const int *n, const int *k, const double *alpha,
            const double *a, const int *lda, const double *b, const int *ldb, const double *beta, double *c,
            const int *ldc, size_t, size_t);
double dtdf_(const double *t, const double *df);
void openblas_set_num_threads(int);
int openblas_get_num_threads(void);

int main(void)
{
    static double full[LARGE_M][LARGE_M], packed[LARGE_M * (LARGE_M + 1) / 2], mean[LARGE_M];
    double *x = large_data(), sw, one = 1, zero = 0;
    int n = LARGE_N, m = LARGE_M;
    openblas_set_num_threads(2);
    int threads = openblas_get_num_threads();
    for (int turn = 0; turn < 2; turn++) {
        dgemm_("T", "N", &m, &m, &n, &one, x, &n, x, &n, &zero, full[0], &m, 1, 1);
        g02buf_("Z", "U", &n, &m, x, &n, x, &sw, mean, packed, INT(0), 1, 1);
        for (int k = 0; k < m; k++)
            for (int j = 0; j <= k; j++)
                CHECK(full[k][j] > 0 && NEAR(packed[k * (k + 1) / 2 + j], full[k][j]));
    }
    /* This loads SciPy's too. Student's t on 1 degree of freedom has its upper quartile at 1. */
    CHECK(NEAR(dtdf_(&one, &one), 0.75));
    dgemm_("T", "N", &m, &m, &n, &one, x, &n, x, &n, &zero, full[0], &m, 1, 1);
    CHECK(NEAR(packed[0], full[0][0]));
    CHECK(openblas_get_num_threads() == threads);
    puts("finished");
    return 0;
}

/* Principal components and canonical analysis, apart from signs.
 * exact: multivariate odds */
#include "nag_probe.h"
#ifndef ONE_HEADER
#include <nagg03.h>
#endif

/* Shows the vectors in r and what follows from them in a, with the signs that make r's first row positive. */
static void turned(const char *first, int first_rows, const char *second, int second_rows, int columns)
{
    int i, j;
    for (j = 0; j < columns; j++) {
        double sign = AT(r, 0, j) < 0 ? -1 : 1;
        for (i = 0; i < LD; i++) {
            AT(r, i, j) *= sign;
            AT(a, i, j) *= sign;
        }
    }
    show_matrix(first, r, first_rows, columns);
    show_matrix(second, a, second_rows, columns);
}

void probe(void)
{
    static Integer isx[M] = {1, 1, 1, 1}, isz[M] = {1, 1, -1, -1}, ing[N] = {1, 2, 1, 1, 3, 1, 2, 1};
    Integer nig[3], ncv, rank;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        table(k, 0);
        g03aac(Nag_MatVarCovar, Nag_ScoresEigenval, N, M, x, LD, isx, std, NULL, M, s, LD, r, LD, a, LD, &fail);
        show_integer("g03aac-failed", fail.code != NE_NOERROR);
        show_matrix("components", s, M, 5);
        turned("p", M, "v", N, M);
        g03acc(Nag_NoWeights, N, M, x, LD, isx, M, ing, 3, NULL, nig, a, LD, s, LD, &ncv, r, LD, 0.0, &rank, &fail);
        show_integer("g03acc-failed", fail.code != NE_NOERROR);
        show_matrix("variates", s, 2, 5);
        turned("coefficients", M, "cvm", 3, 2);
        g03adc(N, M, x, LD, isz, 2, 2, NULL, s, LD, &ncv, r, LD, a, LD, 0.0, &fail);
        succeeded();
        show_matrix("pairs", s, 2, 5);
        turned("cvx", 2, "cvy", 2, 2);
    }
}

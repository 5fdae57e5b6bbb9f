/* g02akc and g02aec under every name, with each array against a guard page. */
#include "guard.h"
#include <nag.h>

/* Order 3 with a stride of 4. */
#define G(a, b, c) OUTPUT(double, 1, a, b, 9, a, 1, c, 9, b, c, 1)
#define X OUTPUT(double, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9)
#define CLOSE(a, b) (fabs((a) - (b)) < 1e-7)

static NagError fail;
static double f, rankerr, nrmpgd;
static Integer steps, feval;

static int by_rank(__typeof__(&g02akc) name, double *g, Integer rank, double errtol, Integer limit, double *x)
{
    name(g, 4, 3, rank, errtol, 0, limit, limit, x, 4, &f, &rankerr, &steps, &fail);
    return fail.code;
}

static int by_factors(__typeof__(&g02aec) name, Nag_OrderType order, double *g, Integer k, double *x, Integer pdx)
{
    name(order, g, 4, 3, k, 0, 0, x, pdx, &steps, &feval, &nrmpgd, &fail);
    return fail.code;
}

static void results(void)
{
    __typeof__(&g02akc) ranks[] = {g02akc, nag_correg_corrmat_nearest_rank};
    __typeof__(&g02aec) factors[] = {g02aec, nag_nearest_correlation_k_factor, nag_correg_corrmat_nearest_kfactor};
    for (size_t i = 0; i < COUNT(ranks); i++) {
        double *x = X;
        CHECK(by_rank(ranks[i], G(-0.25, -0.25, -0.25), 2, 0, 0, x) == NE_NOERROR);
        CHECK(CLOSE(x[1], -0.5) && CLOSE(x[9], -0.5) && x[3] == 9 && x[10] == 1);
        CHECK(CLOSE(f, 3 * 0.25 * 0.25) && rankerr == 0 && steps > 0);
    }
    for (size_t i = 0; i < COUNT(factors); i++) {
        /* The matrix has rank 2, with rows (0.8, 0.6), (0.8, -0.6) and (1, 0). */
        double *rows = OUTPUT(double, 9, 9, 9, 9, 9, 9), *columns = OUTPUT(double, 9, 9, 9, 9, 9, 9, 9);
        CHECK(by_factors(factors[i], Nag_RowMajor, G(0.28, 0.8, 0.8), 2, rows, 2) == NE_NOERROR);
        CHECK(CLOSE(rows[0], 0.8) && CLOSE(rows[1], 0.6) && CLOSE(rows[3], -0.6) && CLOSE(rows[4], 1));
        CHECK(by_factors(factors[i], Nag_ColMajor, G(0.28, 0.8, 0.8), 2, columns, 4) == NE_NOERROR);
        CHECK(CLOSE(columns[2], 1) && columns[3] == 9 && CLOSE(columns[5], -0.6) && nrmpgd < 1e-7);
    }
}

static void error_exits(void)
{
    void *none = untouchable();
    CHECK(by_rank(g02akc, none, 0, 0, 0, none) == NE_INT_2);
    CHECK(by_rank(g02akc, none, 4, 0, 0, none) == NE_INT_2);
    CHECK(by_rank(g02akc, G(NAN, 0, 0), 2, 0, 0, none) == NE_REAL_ARRAY_ELEM_CONS);
    CHECK(by_rank(g02akc, G(0.1, 0.2, 0.4), 2, 1e-12, 1, X) == NE_CONVERGENCE);
    CHECK(by_factors(g02aec, (Nag_OrderType)0, none, 2, none, 3) == NE_BAD_PARAM);
    CHECK(by_factors(g02aec, Nag_RowMajor, none, 4, none, 4) == NE_INT_2);
    CHECK(by_factors(g02aec, Nag_RowMajor, none, 2, none, 1) == NE_INT_2);
    CHECK(by_factors(g02aec, Nag_ColMajor, none, 2, none, 2) == NE_INT_2);
    CHECK(by_factors(g02aec, Nag_ColMajor, G(INFINITY, 0, 0), 2, none, 3) == NE_REAL_ARRAY_ELEM_CONS);
}

static void everything(void)
{
    results();
    error_exits();
}

int main(int argc, char **argv)
{
    INIT_FAIL(fail);
    SCENARIO(everything);
    return 2;
}

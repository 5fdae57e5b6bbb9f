/* NAG's nearest correlation matrices from C, under every name, with each array against a guard page. */
#include "guard.h"
#include <nag.h>

/* Order 3 with a stride of 4. With (1, 2) kept, the other two elements can be at most 0.8. */
#define SQUARE(d, a, b) d, a, b, 9, a, d, b, 9, b, b, d
#define G OUTPUT(double, 5, 0.5, 1, 9, 0.06, 5, 1, 9, 1, 1, 5)
#define H(pair, rest) OUTPUT(double, SQUARE(7, pair, rest))
#define CLOSE(a, b) (fabs((a) - (b)) < 1e-5)
#define EACH(f, ...) \
    for (__typeof__(&f) names[] = {f, __VA_ARGS__}, *name = names; name < names + COUNT(names); name++)
#define ENDS(expected, call) (x = OUTPUT(double, SQUARE(9, 9, 9)), call, CHECK(fail.code == expected))

static NagError fail;
static double *x, alpha, eigmin, norm;
static Integer iter, feval;

static int holds(const double *a, double diagonal, double pair, double rest)
{
    double expected[] = {SQUARE(diagonal, pair, rest)};
    for (size_t i = 0; i < COUNT(expected); i++)
        if (!CLOSE(a[i], expected[i]))
            return 0;
    return 1;
}

static void newton(Nag_OrderType order)
{
    EACH(g02aac, nag_nearest_correlation, nag_correg_corrmat_nearest) {
        double *g = G;
        ENDS(NE_NOERROR, (*name)(order, g, 4, 3, 0, 0, 0, x, 4, &iter, &feval, &norm, &fail));
        /* Where the derivative of the distance vanishes. */
        CHECK(CLOSE(4 * pow(x[2], 3) - 1.56 * x[2], 1) && holds(x, 1, 2 * x[2] * x[2] - 1, x[2]));
        CHECK(holds(g, 1, 0.28, 1) && 0 < iter && iter < feval && norm < 4e-8);
    }
    EACH(g02abc, nag_nearest_correlation_bounded, nag_correg_corrmat_nearest_bounded) {
        double *w = OUTPUT(double, 1000, 1000, 1);
        ENDS(NE_NOERROR, (*name)(order, G, 4, 3, Nag_WeightedNorm, 5, w, 0, 0, 0, x, 4, &iter, &feval, &norm, &fail));
        CHECK(holds(x, 1, 0.28, 0.8) && w[0] == 1 && w[2] == 0.001);
        ENDS(NE_NOERROR, (*name)(order, G, 4, 3, Nag_Both, 0.28, w, 0, 0, 0, x, 4, &iter, &feval, &norm, &fail));
        CHECK(holds(x, 1, 0.28, 0.6));
        ENDS(NE_NOERROR, (*name)(order, H(1, 1), 4, 3, Nag_LowerBound, 0.25, NULL, 0, 0, 0, x, 4, &iter, &feval,
                                 &norm, &fail));
        CHECK(holds(x, 1, 0.75, 0.75));
    }
}

static void by_columns(void)
{
    EACH(g02ajc, nag_nearest_correlation_h_weight, nag_correg_corrmat_h_weight) {
        double *h = H(1000, 1);
        ENDS(NE_NOERROR, (*name)(G, 4, 3, 0, h, 4, 0, 0, x, 4, &iter, &norm, &fail));
        CHECK(holds(x, 1, 0.28, 0.8) && holds(h, 0, 1, 0.001) && CLOSE(1000 * norm, 0.4));
    }
    EACH(g02asc, nag_correg_corrmat_fixed) {
        const Integer *h = INPUT(Integer, 1, 1, 0, 9, 0, 1, 0, 9, 1, 1, 1);
        ENDS(NE_NOERROR, (*name)(G, 4, 3, 0, h, 4, 0, 0, 4, x, 4, &iter, &norm, &fail));
        CHECK(holds(x, 1, 0.28, 0.8) && x[1] == (0.5 + 0.06) / 2 && CLOSE(norm, 0.4));
    }
    EACH(g02anc, nag_nearest_correlation_shrinking, nag_correg_corrmat_shrinking) {
        ENDS(NE_NOERROR, (*name)(G, 4, 3, 2, 0, 0, x, 4, &alpha, &iter, &eigmin, &norm, &fail));
        CHECK(holds(x, 1, 0.28, 0.8) && CLOSE(alpha, 0.2) && iter == 27 && CLOSE(eigmin, 0.72) && CLOSE(norm, 0.4));
    }
    EACH(g02apc, nag_nearest_correlation_target, nag_correg_corrmat_target) {
        double *h = H(1, 0);
        ENDS(NE_NOERROR, (*name)(G, 4, 3, 0.28 / 0.72, h, 4, 0, 0, x, 4, &alpha, &iter, &eigmin, &norm, &fail));
        CHECK(holds(x, 1, 0.28, 0.6) && holds(h, 1, 1, 0) && CLOSE(alpha, 0.4) && CLOSE(eigmin, 0.72));
    }
}

static void results(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        newton(Nag_RowMajor);
        newton(Nag_ColMajor);
        by_columns();
    }
}

#define AA(code, order, g, pdg, n, errtol, maxit, pdx) \
    ENDS(code, g02aac(order, g, pdg, n, errtol, 0, maxit, x, pdx, &iter, &feval, &norm, &fail))
#define AB(code, opt, bound, w, maxit) \
    ENDS(code, g02abc(Nag_RowMajor, G, 4, 3, opt, bound, w, 0, 0, maxit, x, 4, &iter, &feval, &norm, &fail))
#define AJ(code, bound, h, pdh, maxit) ENDS(code, g02ajc(G, 4, 3, bound, h, pdh, 0, maxit, x, 4, &iter, &norm, &fail))
#define AS(code, bound, h, pdh, maxit) \
    ENDS(code, g02asc(G, 4, 3, bound, h, pdh, 0, maxit, 4, x, 4, &iter, &norm, &fail))
#define AN(code, g, k) ENDS(code, g02anc(g, 4, 3, k, 0, 0, x, 4, &alpha, &iter, &eigmin, &norm, &fail))
#define AP(code, theta, h, pdh) \
    ENDS(code, g02apc(G, 4, 3, theta, h, pdh, 0, 0, x, 4, &alpha, &iter, &eigmin, &norm, &fail))

static void error_exits(void)
{
    void *none = untouchable();
    AA(NE_BAD_PARAM, (Nag_OrderType)0, none, 4, 3, 0, 0, 4);
    AA(NE_INT, Nag_RowMajor, none, 4, 0, 0, 0, 4);
    AA(NE_INT_2, Nag_RowMajor, none, 2, 3, 0, 0, 4);
    AA(NE_INT_2, Nag_ColMajor, none, 4, 3, 0, 0, 2);
    AA(NE_REAL_ARRAY_ELEM_CONS, Nag_RowMajor, H(NAN, 0), 4, 3, 0, 0, 4);
    CHECK(holds(x, 9, 9, 9));
    AA(NE_CONVERGENCE, Nag_RowMajor, G, 4, 3, 0, 1, 4);
    AA(NE_MACHINE_PRECISION, Nag_RowMajor, G, 4, 3, 1e-300, 0, 4);
    AB(NE_BAD_PARAM, (Nag_NearCorr_ProbType)0, 0.1, none, 0);
    AB(NE_REAL, Nag_Both, 0, none, 0);
    AB(NE_WEIGHTS_NOT_POSITIVE, Nag_Both, 0.1, OUTPUT(double, 1, 0, 1), 0);
    AB(NE_CONVERGENCE, Nag_LowerBound, 0.1, none, 1);
    AJ(NE_INT_2, 0, none, 2, 0);
    AJ(NE_REAL, 1, none, 4, 0);
    AJ(NE_WEIGHTS_NOT_POSITIVE, 0, H(-1, 1), 4, 0);
    AJ(NE_REAL_ARRAY_ELEM_CONS, 0, H(INFINITY, 1), 4, 0);
    AJ(NE_CONVERGENCE, 0, H(2, 1), 4, 1);
    AS(NE_INT_2, 0, none, 2, 0);
    AS(NE_REAL, 1, none, 4, 0);
    AS(NE_CONVERGENCE, 0, INPUT(Integer, SQUARE(0, 1, 0)), 4, 1);
    AS(NE_CONVERGENCE, 0, INPUT(Integer, SQUARE(0, 1, 1)), 4, 0);
    CHECK(strstr(fail.message, "fit no correlation matrix") && holds(x, 9, 9, 9));
    AN(NE_INT_2, none, 4);
    AN(NE_REAL_ARRAY_ELEM_CONS, H(NAN, 0), 1);
    AN(NE_MAT_NOT_POS_DEF, G, 3);
    AP(NE_INT_2, 0, none, 2);
    AP(NE_REAL, 1, none, 4);
    AP(NE_REAL_ARRAY_ELEM_CONS, 0, H(NAN, 0), 4);
    AP(NE_MAT_NOT_POS_DEF, 0, H(1, 1), 4);
}

int main(int argc, char **argv)
{
    INIT_FAIL(fail);
    SCENARIO(results);
    SCENARIO(error_exits);
    return 2;
}

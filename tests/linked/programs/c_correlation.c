/* g02btc to g02bzc on arrays that end, or begin, at an inaccessible page. */
#include "guard.h"
#include <nag.h>
#include <nagg02.h>

static NagError fail;
static void *never;

#define GIVES(expected, call) (fail.code = NE_CODE_NOT_SET, call, CHECK(fail.code == (expected)))
#define REFUSES(expected, call, text) (GIVES(expected, call), CHECK(strstr(fail.message, text)))
#define HOLDS(array, ...) CHECK(holds(array, (double[]){__VA_ARGS__}, COUNT(((double[]){__VA_ARGS__}))))

static int holds(const double *found, const double *expected, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!NEAR(found[i], expected[i]))
            return 0;
    return 1;
}

/* Every function under each of its names. */
#define FOR_EACH(function, first, ...) \
    for (__typeof__(first) *names[] = {first, __VA_ARGS__, NULL}, **next = names, *function; (function = *next++);)

/* The third variable has mean 2, a sum of squares of 20, and sums of products of 10 with the others. */
#define BY_PADDED_ROWS 1, 2, 1, NAN, 2, 1, 1, NAN, 3, 4, 1, NAN, 4, 3, 1, NAN, 5, 5, 6
#define BY_PADDED_COLUMNS 1, 2, 3, 4, 5, NAN, 2, 1, 4, 3, 5, NAN, 1, 1, 1, 1, 6

static void sums(void)
{
    const double *rows = INPUT(double, BY_PADDED_ROWS), *columns = INPUT(double, BY_PADDED_COLUMNS);
    double *sw = OUTPUT(double, 0), *mean = OUTPUT(double, 0, 0, 0), *c = OUTPUT(double, 0, 0, 0, 0, 0, 0);
    FOR_EACH(sum, g02buc, nag_sum_sqs, nag_correg_ssqmat) {
        GIVES(0, sum(Nag_ColMajor, Nag_AboutZero, 5, 3, columns, 6, INPUT(double, 1, 0, 0, 0, 2), sw, mean, c, &fail));
        HOLDS(c, 51, 52, 54, 61, 62, 73);
        GIVES(0, sum(Nag_RowMajor, Nag_AboutMean, 5, 3, rows, 4, NULL, sw, mean, c, &fail));
        HOLDS(c, 10, 8, 10, 10, 10, 20);
        CHECK(*sw == 5 && mean[2] == 2);
    }
    FOR_EACH(update, g02btc, nag_sum_sqs_update, nag_correg_ssqmat_update) {
        *sw = 0;
        for (int i = 0; i < 5; i++)
            GIVES(0, update(Nag_AboutMean, 3, 0.5, columns + i, 6, sw, mean, c, &fail));
        HOLDS(c, 5, 4, 5, 5, 5, 10);
        CHECK(*sw == 2.5 && NEAR(mean[2], 2));
    }
    FOR_EACH(combine, g02bzc, nag_sum_sqs_combine, nag_correg_ssqmat_combine) {
        GIVES(0, g02buc(Nag_RowMajor, Nag_AboutMean, 3, 3, rows + 8, 4, NULL, sw, mean, c, &fail));
        GIVES(0, combine(Nag_AboutMean, 3, sw, mean, c, 2, INPUT(double, 1.5, 1.5, 1),
                         INPUT(double, 0.5, -0.5, 0.5, 0, 0, 0), &fail));
        HOLDS(c, 10, 8, 10, 10, 10, 20);
        HOLDS(mean, 3, 3, 2);
    }
    FOR_EACH(correlate, g02bwc, nag_cov_to_corr, nag_correg_ssqmat_to_corrmat) {
        double *r = OUTPUT(double, 4, 3, 9);
        GIVES(0, correlate(2, r, &fail));
        HOLDS(r, 1, 0.5, 1);
    }
}

static void matrices(void)
{
    const double *rows = INPUT(double, BY_PADDED_ROWS);
    FOR_EACH(covary, g02bxc, nag_corr_cov, nag_correg_corrmat) {
        double *sw = OUTPUT(double, 0), *mean = OUTPUT(double, 0, 0), *std = OUTPUT(double, 0, 0);
        double *r = OUTPUT(double, 7, 7, 7, 7, 7), *v = OUTPUT(double, 7, 7, 7, 7, 7, 7);
        GIVES(0, covary(5, 3, rows, 4, INPUT(Integer, 1, 0, 2), INPUT(double, 2, 2, 2, 2, 2), sw, mean, std, r, 3, v, 4,
                        &fail));
        HOLDS(sw, 10);
        HOLDS(mean, 3, 2);
        HOLDS(std, sqrt(20) / 3, sqrt(40) / 3);
        HOLDS(r, 1, sqrt(0.5), 7, sqrt(0.5), 1);
        HOLDS(v, 20 / 9., 20 / 9., 7, 7, 20 / 9., 40 / 9.);
    }
    FOR_EACH(hold, g02byc, nag_partial_corr, nag_correg_corrmat_partial) {
        double *p = OUTPUT(double, 7, 7, 7, 7, 7);
        GIVES(0, hold(3, 2, 1, INPUT(Integer, 1, -1, -1), INPUT(double, 4, 2, 2, NAN, NAN, 5, 3, NAN, NAN, NAN, 10), 4,
                      p, 3, &fail));
        HOLDS(p, 4, 1 / 3., 7, 2, 9);
    }
}

/* A row of a matrix ends before M * INCX elements. */
static void fortran_row(void)
{
    Integer m = 2, incx = 3, ifail = 1;
    double *sw = OUTPUT(double, 0), *mean = OUTPUT(double, NAN, NAN), *c = OUTPUT(double, NAN, NAN, NAN);
    g02btf_(TEXT("Z"), &m, INPUT(double, 2), INPUT(double, 3, NAN, NAN, 5), &incx, sw, mean, c, &ifail, 1);
    CHECK(ifail == 0);
    HOLDS(c, 18, 30, 50);
}

static void results(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++)
        sums(), matrices(), fortran_row();
}

static void errors_in_sums(void)
{
    Nag_SumSquare about = Nag_AboutMean;
    const double *x = INPUT(double, 1, 2);
    double *r = OUTPUT(double, 4, 0, 0), two = 2, negative = -1;
    REFUSES(NE_BAD_PARAM, g02buc(0, about, 2, 1, never, 2, never, never, never, never, &fail), "order = 0");
    REFUSES(NE_BAD_PARAM, g02buc(Nag_RowMajor, 0, 2, 1, never, 2, never, never, never, never, &fail), "mean = 0");
    REFUSES(NE_INT, g02buc(Nag_RowMajor, about, 0, 1, never, 2, never, never, never, never, &fail), "n = 0");
    REFUSES(NE_INT, g02buc(Nag_RowMajor, about, 2, 0, never, 2, never, never, never, never, &fail), "m = 0");
    REFUSES(NE_INT, g02buc(Nag_RowMajor, about, 2, 1, never, 0, never, never, never, never, &fail), "pdx = 0");
    REFUSES(NE_INT_2, g02buc(Nag_RowMajor, about, 2, 3, never, 2, never, never, never, never, &fail), "m = 3");
    REFUSES(NE_INT_2, g02buc(Nag_ColMajor, about, 3, 2, never, 2, never, never, never, never, &fail), "n = 3");
    REFUSES(NE_REAL_ARRAY_ELEM_CONS,
            g02buc(Nag_RowMajor, about, 2, 1, x, 1, INPUT(double, 1, -3), never, never, never, &fail), "is -3");

    REFUSES(NE_BAD_PARAM, g02btc(0, 1, 1, never, 1, &two, never, never, &fail), "mean = 0");
    REFUSES(NE_INT, g02btc(about, 0, 1, never, 1, &two, never, never, &fail), "m = 0");
    REFUSES(NE_INT, g02btc(about, 1, 1, never, 0, &two, never, never, &fail), "incx = 0");
    REFUSES(NE_REAL, g02btc(about, 1, 1, never, 1, &negative, never, never, &fail), "sw = -1");
    REFUSES(NE_SUM_WEIGHT, g02btc(about, 1, -3, never, 1, &two, never, never, &fail), "wt = -3");

    REFUSES(NE_BAD_PARAM, g02bzc(0, 1, &two, never, never, 1, never, never, &fail), "mean = 0");
    REFUSES(NE_INT, g02bzc(about, 0, &two, never, never, 1, never, never, &fail), "m = 0");
    REFUSES(NE_REAL, g02bzc(about, 1, &negative, never, never, 1, never, never, &fail), "xsw = -1");
    REFUSES(NE_REAL, g02bzc(about, 1, &two, never, never, -1, never, never, &fail), "ysw = -1");
    REFUSES(NE_REAL, g02bzc(about, 1, &two, never, never, INFINITY, never, never, &fail), "ysw = inf");

    REFUSES(NE_INT, g02bwc(0, never, &fail), "m = 0");
    REFUSES(NE_ZERO_VARIANCE, g02bwc(2, r, &fail), "variable 2");
    HOLDS(r, 1, 0, 0);
}

static void covary(Integer n, Integer m, Integer tdx, Integer tdr, Integer tdv, const Integer *sx, const double *wt)
{
    g02bxc(n, m, INPUT(double, 1, 2, 3, 5), tdx, sx, wt, never, never, never, never, tdr, never, tdv, &fail);
}

static void errors_in_matrices(void)
{
    double sw, mean[2], std[2], r[6], v[6], *p = OUTPUT(double, 7, 7, 7, 7);
    const Integer *sz = INPUT(Integer, 1, -1, -1);
    REFUSES(NE_INT_ARG_LE, covary(1, 2, 2, 2, 2, never, never), "n = 1");
    REFUSES(NE_INT_ARG_LT, covary(2, 0, 2, 2, 2, never, never), "m = 0");
    REFUSES(NE_2_INT_ARG_LT, covary(2, 2, 1, 2, 2, never, never), "tdx = 1");
    REFUSES(NE_2_INT_ARG_LT, covary(2, 2, 2, 1, 2, never, never), "tdr = 1");
    REFUSES(NE_2_INT_ARG_LT, covary(2, 2, 2, 2, 1, never, never), "tdv = 1");
    REFUSES(NE_NEG_SX, covary(2, 2, 2, 2, 2, INPUT(Integer, 1, -4), NULL), "sx[1] = -4");
    REFUSES(NE_POS_SX, covary(2, 2, 2, 2, 2, INPUT(Integer, 0, 0), NULL), "sx is 0");
    REFUSES(NE_NEG_WEIGHT, covary(2, 2, 2, 2, 2, NULL, INPUT(double, 5, -1)), "row 2");
    REFUSES(NE_SW_LT_ONE, covary(2, 2, 2, 2, 2, NULL, INPUT(double, 0.5, 0.25)), "0.75");
    REFUSES(NE_VAR_EQ_ZERO,
            g02bxc(2, 3, INPUT(double, 0, 1, 5, 0, 3, 5), 3, INPUT(Integer, 0, 1, 1), NULL, &sw, mean, std, r, 3, v, 3,
                   &fail),
            "variable 3");
    CHECK(sw == 2 && r[0] == 1 && r[1] == 0 && r[4] == 0 && v[0] == 2);

    REFUSES(NE_INT_ARG_LT, g02byc(2, 2, 1, never, never, 3, never, 2, &fail), "m = 2");
    REFUSES(NE_INT_ARG_LT, g02byc(3, 1, 1, never, never, 3, never, 2, &fail), "ny = 1");
    REFUSES(NE_INT_ARG_LT, g02byc(3, 2, 0, never, never, 3, never, 2, &fail), "nx = 0");
    REFUSES(NE_3_INT_ARG_CONS, g02byc(3, 2, 2, never, never, 3, never, 2, &fail), "ny + nx <= m");
    REFUSES(NE_2_INT_ARG_LT, g02byc(3, 2, 1, never, never, 2, never, 2, &fail), "tdr = 2");
    REFUSES(NE_2_INT_ARG_LT, g02byc(3, 2, 1, never, never, 3, never, 1, &fail), "tdp = 1");
    REFUSES(NE_BAD_NY_SET, g02byc(3, 2, 1, INPUT(Integer, 1, 0, -1), never, 3, never, 2, &fail), "ny = 2");
    REFUSES(NE_BAD_NX_SET, g02byc(3, 2, 1, INPUT(Integer, 0, -1, -1), never, 3, never, 2, &fail), "nx = 1");
    REFUSES(NE_COR_MAT_RANK, g02byc(3, 2, 1, sz, INPUT(double, 0, 0, 0, 0, 1, 0, 0, 0, 1), 3, p, 2, &fail), "dependent");
    REFUSES(NE_COR_MAT_POSDEF, g02byc(3, 2, 1, sz, INPUT(double, 1, 1, 0, 1, 1, 0, 0, 0, 1), 3, p, 2, &fail), "zero");
    REFUSES(NE_COR_MAT_POSDEF, g02byc(3, 2, 1, sz, INPUT(double, 1, 2, 0, 2, 1, 0, 0, 0, 1), 3, never, 2, &fail),
            "semidefinite");
    REFUSES(NE_COR_MAT_POSDEF, g02byc(3, 2, 1, sz, INPUT(double, 1, 0, 0, 0, NAN, 0, 0, 0, 1), 3, never, 2, &fail),
            "NaN");
}

int main(int argc, char **argv)
{
    INIT_FAIL(fail);
    never = untouchable();
    SCENARIO(results);
    SCENARIO(errors_in_sums);
    SCENARIO(errors_in_matrices);
    return 64;
}

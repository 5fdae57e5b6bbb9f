/* g02dac and g02cac under every name, on arrays that touch inaccessible pages. */
#include "guard.h"
#include <nag.h>
#include <nagg02.h>

static NagError fail;
static double rss, df, b[7], se[7], cov[28], res[16], h[16], q[16 * 8], p[63];
static Nag_Boolean svd;
static Integer rank;
/* a, b, their standard errors, rsq, rss and df. */
static double line[7];
#define LINE line, line + 1, line + 2, line + 3, line + 4, line + 5, line + 6

/* Reads 16 rows of six variables, then y and the weights. Prints two fits on all six, and two on the last. */
static int from_arguments(char **words)
{
    double data[16 * 8], last[16], *y = data + 16 * 6, *wt = y + 16;
    Integer sx[] = {1, 1, 1, 1, 1, 1};
    for (int i = 0; i < 16 * 8; i++)
        data[i] = atof(words[i]);
    for (int i = 0; i < 16; i++)
        last[i] = data[6 * i + 5];
    for (int zero = 0; zero < 2; zero++) {
        nag_regsn_mult_linear(zero ? Nag_MeanZero : Nag_MeanInclude, 16, data, 6, 6, sx, 7 - zero, y, wt, &rss, &df,
                              b, se, cov, res, h, q, 8, &svd, &rank, p, 0, NULL, NAGERR_DEFAULT);
        for (int i = 0; i < 7 - zero; i++)
            printf("%.17g %.17g\n", b[i], se[i]);
        printf("%.17g\n", rss);
        nag_simple_linear_regression(zero ? Nag_AboutZero : Nag_AboutMean, 16, last, y, wt, LINE, NAGERR_DEFAULT);
        for (int i = 0; i < 7; i++)
            printf("%.17g\n", line[i]);
    }
    return 0;
}

static void multiple(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        /* The last two variables are indicators of two groups, whose means are 1.5 and 5.5. */
        double *x = INPUT(double, NAN, 1, 0, 9, NAN, 1, 0, 9, NAN, 0, 1, 9, NAN, 0, 1), *y = INPUT(double, 1, 2, 4, 7);
        double *own_q = OUTPUT(double, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        double *own_p = OUTPUT(double, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        Nag_Boolean *deficient = OUTPUT(Nag_Boolean, (Nag_Boolean)77);
        nag_correg_linregm_fit(Nag_MeanInclude, 4, x, 4, 3, INPUT(Integer, 0, 1, 2), 3, y, NULL, &rss, &df, b, se, cov,
                               res, h, own_q, 5, deficient, &rank, own_p, 1e-6, untouchable(), &fail);
        CHECK(fail.code == NE_NOERROR && *deficient == Nag_TRUE && rank == 2 && df == 2 && NEAR(rss, 5));
        CHECK(NEAR(b[0], 7.0 / 3) && NEAR(b[1], -5.0 / 6) && NEAR(b[2], 19.0 / 6) && NEAR(res[3], 1.5));
        CHECK(NEAR(own_q[0], 7) && NEAR(own_q[1], 2) && own_q[4] == 9 && NEAR(own_p[3], sqrt(6)));
    }
}

static int multiple_code(Nag_IncludeMean mean, Integer n, Integer tdq, Integer first, double y0, double w0, double tol)
{
    double x[] = {0, 1, 1, 1, 3, 1, 1, 0}, y[] = {y0, 2, 4, 7}, wt[] = {w0, 1, 1, 1};
    Integer sx[] = {first, 1};
    b[0] = -7;
    g02dac(mean, n, x, 2, 2, sx, 3, y, wt, &rss, &df, b, se, cov, res, h, q, tdq, &svd, &rank, p, tol, NULL, &fail);
    CHECK((b[0] != -7) == (fail.code == NE_NOERROR || fail.code == NE_ZERO_DOF_RESID));
    return fail.code;
}

static void multiple_errors(void)
{
    CHECK(multiple_code(Nag_MeanInclude, 4, 4, 1, 1, 1, 0) == NE_NOERROR && svd == Nag_FALSE);
    CHECK(multiple_code((Nag_IncludeMean)0, 4, 4, 1, 1, 1, 0) == NE_BAD_PARAM);
    CHECK(multiple_code(Nag_MeanInclude, 1, 4, 1, 1, 1, 0) == NE_INT_ARG_LT);
    CHECK(multiple_code(Nag_MeanInclude, 2, 4, 1, 1, 1, 0) == NE_2_INT_ARG_LT);
    CHECK(multiple_code(Nag_MeanInclude, 4, 3, 1, 1, 1, 0) == NE_2_INT_ARG_LT);
    CHECK(multiple_code(Nag_MeanInclude, 4, 4, 1, 1, 1, -1) == NE_REAL);
    CHECK(multiple_code(Nag_MeanInclude, 4, 4, 1, 1, -1, 0) == NE_NEG_WEIGHT);
    CHECK(multiple_code(Nag_MeanInclude, 4, 4, -1, 1, 1, 0) == NE_NEG_SX);
    CHECK(multiple_code(Nag_MeanZero, 4, 4, 1, 1, 1, 0) == NE_BAD_SX_OR_IP);
    CHECK(multiple_code(Nag_MeanInclude, 4, 4, 1, NAN, 1, 0) == NE_REAL_ARRAY_ELEM_CONS);
    CHECK(multiple_code(Nag_MeanInclude, 3, 4, 1, 1, 1, 0) == NE_SINGULAR);
    CHECK(multiple_code(Nag_MeanInclude, 4, 4, 1, NAN, 0, 0) == NE_ZERO_DOF_RESID && df == 0 && isnan(se[0]));
}

static int line_code(Nag_SumSquare mean, Integer n, double *x, double *y, double *wt)
{
    line[0] = -7;
    g02cac(mean, n, x, y, wt, LINE, &fail);
    CHECK((line[0] != -7) == (fail.code == NE_NOERROR || fail.code == NE_ZERO_DOF_RESID));
    return fail.code;
}

static void lines(void)
{
    double *x = INPUT(double, 1, 2, 3), *y = INPUT(double, 1, 3, 2), *same = INPUT(double, 4, 4, NAN);
    nag_correg_linregs_const(Nag_AboutMean, 3, x, y, NULL, LINE, &fail);
    CHECK(fail.code == NE_NOERROR && NEAR(line[0], 1) && NEAR(line[1], 0.5) && NEAR(line[4], 0.25) && line[6] == 1);
    CHECK(line_code(Nag_AboutMean, 3, x, INPUT(double, 1e-200, 3e-200, 2e-200), NULL) == NE_NOERROR);
    CHECK(NEAR(line[3], sqrt(0.75) * 1e-200) && NEAR(line[4], 0.25));
    CHECK(line_code(Nag_AboutMean, 3, x, x, NULL) == NE_NOERROR && line[1] == 1 && line[4] == 1);
    CHECK(line_code(Nag_AboutMean, 3, x, y, INPUT(double, 0.6, 0.7, 0.7)) == NE_ZERO_DOF_RESID && isnan(line[3]));
    CHECK(line_code(Nag_AboutMean, 1, x, y, NULL) == NE_INT_ARG_LT);
    CHECK(line_code(Nag_AboutMean, 3, x, y, INPUT(double, 1, -1, 5)) == NE_NEG_WEIGHT);
    CHECK(line_code(Nag_AboutMean, 3, x, y, INPUT(double, 0.5, 0.5, 0.5)) == NE_SW_LOW);
    CHECK(line_code(Nag_AboutZero, 3, same, y, INPUT(double, 2, 2, 0)) == NE_X_OR_Y_IDEN);
    CHECK(line_code(Nag_AboutMean, 3, x, same, INPUT(double, 2, 2, 0)) == NE_X_OR_Y_IDEN);
    CHECK(line_code(Nag_AboutMean, 3, x, same, NULL) == NE_REAL_ARRAY_ELEM_CONS);
    CHECK(line_code(Nag_AboutMean, 3, INPUT(double, 1, 2, INFINITY), y, NULL) == NE_REAL_ARRAY_ELEM_CONS);
}

static void by_hand(void)
{
    multiple();
    multiple_errors();
    lines();
}

int main(int argc, char **argv)
{
    SCENARIO(by_hand);
    return argc == 1 + 16 * 8 ? from_arguments(argv + 1) : 2;
}

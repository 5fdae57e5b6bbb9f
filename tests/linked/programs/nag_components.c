/* g03aac, g03acc and g03adc under every name, on arrays that touch inaccessible pages. */
#include "guard.h"
#include <nag.h>
#include <nagg03.h>

static NagError fail;
static Integer ncv, rank, nig[2];
static double e[12], p[4], v[10];

/* Reads nine rows of four variables, of which the middle two are x. Prints ncv, e, cvx and cvy. */
static int from_arguments(char **words)
{
    double z[36], results[20];
    for (int i = 0; i < 36; i++)
        z[i] = atof(words[i]);
    nag_mv_canon_corr(9, 4, z, 4, (Integer[]){-1, 1, 1, -1}, 2, 2, NULL, results, 6, &ncv, results + 12, 2,
                      results + 16, 2, 1e-6, NAGERR_DEFAULT);
    printf("%d\n", (int)ncv);
    for (int i = 0; i < 20; i++)
        printf("%.17g\n", results[i]);
    return 0;
}

/* The variances are 2.5 and 2.5, and the covariance is 2. */
static void components(void)
{
    Nag_PrinCompMat matrices[] = {Nag_MatCorrelation, Nag_MatStandardised, Nag_MatSumSq, Nag_MatVarCovar};
    Nag_PrinCompScores scores[] = {Nag_ScoresStand, Nag_ScoresNotStand, Nag_ScoresUnitVar, Nag_ScoresEigenval};
    double largest[] = {1.8, 0.9, 18, 4.5};
    for (int i = 0; i < 16; i++) {
        double *s = i / 4 == 0 ? OUTPUT(double, 9, 9) : i / 4 == 1 ? INPUT(double, 5, 5) : untouchable();
        double *own_e = OUTPUT(double, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9), *own_p = OUTPUT(double, 9, 9, 9, 9, 9);
        double *x = OUTPUT(double, 1, 2, 2, 1, 3, 4, 4, 3, 5, 5), first = largest[i / 4];
        double squares[] = {1, first, 4, 4 * first};
        nag_mv_prin_comp(matrices[i / 4], scores[i % 4], 5, 2, x, 2, INPUT(Integer, 1, 1), s, NULL, 2, own_e, 7, own_p,
                         3, x, 2, &fail);
        CHECK(fail.code == NE_NOERROR && NEAR(own_e[0], first) && NEAR(own_e[7], first / 9) && own_e[6] == 9);
        CHECK(NEAR(own_p[1], -sqrt(0.5)) && own_p[2] == 9 && NEAR(own_p[3], sqrt(0.5)));
        CHECK(NEAR(x[8], sqrt(squares[i % 4] * 8 / 18)) && (i / 4 || NEAR(s[1], 2.5)));
    }
}

/* The groups are 1, 2 and 3, 4, 5, with sums of squares 7.5 between and 2.5 within. */
static void variates(void)
{
    Nag_Weightstype weights[] = {Nag_NoWeights, Nag_Weightsfreq, Nag_Weightsvar};
    double variances[] = {2.5 / 3, 5.0 / 8, 5.0 / 3};
    for (int i = 0; i < 3; i++) {
        double *cvm = OUTPUT(double, 9, 9), *own_e = OUTPUT(double, 9, 9, 9, 9, 9, 9), *cvx = OUTPUT(double, 9);
        nag_mv_canon_var(weights[i], 5, 1, INPUT(double, 1, 2, 3, 4, 5), 1, INPUT(Integer, 1), 1,
                         INPUT(Integer, 1, 1, 2, 2, 2), 2, i ? INPUT(double, 2, 2, 2, 2, 2) : untouchable(), nig, cvm,
                         1, own_e, 6, &ncv, cvx, 1, 0, &rank, &fail);
        CHECK(fail.code == NE_NOERROR && ncv == 1 && rank == 1 && nig[0] == 2 && nig[1] == 3 && NEAR(own_e[1], 3));
        CHECK(NEAR(*cvx, 1 / sqrt(variances[i])) && NEAR(cvm[0], -1.5 * *cvx) && NEAR(cvm[1], *cvx));
    }
}

static double ordinary[] = BY_ROWS, constant[10], not_finite[10] = {NAN}, perfect[] = {1, 1, 1, 1, 2, 2, 2, 2, 2, 2};
static double negative[5] = {-1}, light[5] = {0.5, 0, 0.5};
static Integer both[] = {1, 1}, first[] = {1, 0}, sides[] = {1, -1}, groups[] = {1, 1, 2, 2, 2};

static int components_code(double *x, Integer *isx, double s, double *wt, Integer tde)
{
    g03aac(Nag_MatStandardised, Nag_ScoresStand, 5, 2, x, 2, isx, (double[]){1, s}, wt, 2, e, tde, p, 2, v, 2, &fail);
    return fail.code;
}

static int variates_code(double *x, Nag_Weightstype weight, double *wt, Integer *ing, double tol)
{
    g03acc(weight, 5, 2, x, 2, first, 1, ing, 2, wt, nig, v, 1, e, 6, &ncv, p, 1, tol, &rank, &fail);
    return fail.code;
}

static int pairs_code(double *z, Integer *isz, double *wt, Integer tdcvy)
{
    g03adc(5, 2, z, 2, isz, 1, 1, wt, e, 6, &ncv, p, 1, v, tdcvy, 0, &fail);
    return fail.code;
}

static void errors(void)
{
    CHECK(components_code(ordinary, both, 1, NULL, 5) == NE_INT_ARG_LT);
    CHECK(components_code(ordinary, first, 1, NULL, 6) == NE_VAR_INCL_INDICATED);
    CHECK(components_code(ordinary, both, 0, NULL, 6) == NE_VAR_INCL_STANDARD);
    CHECK(components_code(ordinary, both, 1, negative, 6) == NE_NEG_WEIGHT_ELEMENT);
    CHECK(components_code(ordinary, both, 1, light, 6) == NE_OBSERV_LT_VAR);
    CHECK(components_code(constant, both, 1, NULL, 6) == NE_ZERO_EIGVALS);
    CHECK(components_code(not_finite, both, 1, NULL, 6) == NE_REAL_ARRAY_ELEM_CONS);
    CHECK(variates_code(ordinary, (Nag_Weightstype)1402, NULL, groups, 0) == NE_BAD_PARAM);
    CHECK(variates_code(ordinary, Nag_Weightsvar, NULL, groups, 0) == NE_WT_ARGS);
    CHECK(variates_code(ordinary, Nag_Weightsfreq, light, groups, 0) == NE_GROUPS);
    CHECK(variates_code(ordinary, Nag_NoWeights, NULL, (Integer[]){2, 2, 2, 2, 2}, 0) == NE_GROUPS);
    CHECK(variates_code(ordinary, Nag_NoWeights, NULL, (Integer[]){1, 1, 2, 2, 3}, 0) == NE_INTARR_INT);
    CHECK(variates_code(ordinary, Nag_NoWeights, NULL, groups, -1) == NE_REAL_ARG_LT);
    CHECK(variates_code(perfect, Nag_NoWeights, NULL, groups, 0) == NE_CANON_CORR_1);
    CHECK(variates_code(constant, Nag_NoWeights, NULL, groups, 0) == NE_RANK_ZERO);
    CHECK(pairs_code(ordinary, sides, NULL, 0) == NE_2_INT_ARG_LT);
    CHECK(pairs_code(ordinary, both, NULL, 1) == NE_VAR_INCL_INDICATED);
    CHECK(pairs_code(ordinary, sides, light, 1) == NE_OBSERV_LT_VAR);
    CHECK(pairs_code(perfect, sides, NULL, 1) == NE_CANON_CORR_1);
    CHECK(pairs_code(constant, sides, NULL, 1) == NE_MAT_RANK_ZERO);
    CHECK(e[0] == 0 && p[0] == 0 && v[0] == 0);
}

static void by_hand(void)
{
    INIT_FAIL(fail);
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        components();
        variates();
    }
    errors();
}

int main(int argc, char **argv)
{
    SCENARIO(by_hand);
    return argc == 37 ? from_arguments(argv + 1) : 2;
}

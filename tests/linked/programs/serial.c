/* g13acc, g13bcc, g13dmc and IMSL's autocorrelations under every name, between guard pages. */
#include "guard.h"
#include <nag.h>
#include <nagg13.h>

#define CLOSE(a, b) (fabs((a) - (b)) < 1e-6)

static NagError fail;

static void recur(__typeof__(g13acc) *function)
{
    double *p = OUTPUT(double, 9, 9), *v = OUTPUT(double, 9, 9), *ar = OUTPUT(double, 9, 9);
    Integer valid = 9;
#define RECUR(first, second, nk, nl) \
    (function(INPUT(double, first, second), nk, nl, p, v, ar, &valid, &fail), fail.code)
    CHECK(RECUR(0.5, 0.625, 0, 1) == NE_INT_ARG_LE && RECUR(0.5, 0.625, 2, 0) == NE_INT_ARG_LE);
    CHECK(RECUR(0.5, 0.625, 1, 2) == NE_2_INT_ARG_LT && valid == 9 && p[0] == 9);
    CHECK(RECUR(1, 0, 2, 2) == NE_INVALID_AUTOCO_COEF && valid == 0);
    CHECK(RECUR(0.5, 1, 2, 2) == NE_CORR_NOT_POS_DEF && valid == 1 && ar[0] == 0.5);
    CHECK(RECUR(0.5, 0.625, 2, 2) == NE_NOERROR && valid == 2 && p[1] == 0.5 && v[1] == 0.5625 && ar[0] == 0.25);
}

static void cross(__typeof__(g13bcc) *function)
{
    const double *x = INPUT(double, 2, 0, 1, 1), *y = INPUT(double, 0, 3, -3, 0);
    double s = 9, r0, stat, *r = OUTPUT(double, 9, 9);
#define CROSS(later, nxy, nl) (function(x, later, nxy, nl, &s, &r0, r, &stat, &fail), fail.code)
    CHECK(CROSS(y, 4, 0) == NE_INT && CROSS(y, 1, 1) == NE_INT && CROSS(y, 2, 2) == NE_INT_2 && s == 9);
    CHECK(CROSS(INPUT(double, 4, 4), 2, 1) == NE_ZERO_VARIANCE && s == 0 && r[1] == 9);
    CHECK(CROSS(y, 4, 2) == NE_NOERROR && NEAR(s, 3) && NEAR(r0, -0.5) && NEAR(r[0], 1) && NEAR(stat, 5));
}

static void matrices(__typeof__(g13dmc) *function)
{
    const double *w = INPUT(double, 2, 0, 0, 3, 1, -3, 1, 0);
    double *mean = OUTPUT(double, 9, 9), *r0 = OUTPUT(double, 9, 9, 9, 9), *r = OUTPUT(double, 9, 9, 9, 9, 9, 9, 9, 9);
#define MATRICES(matrix, k, n, m, series) (function(matrix, k, n, m, series, mean, r0, r, &fail), fail.code)
    CHECK(MATRICES((Nag_CovOrCorr)0, 2, 4, 2, w) == NE_BAD_PARAM && MATRICES(Nag_AutoCov, 0, 4, 2, w) == NE_INT);
    CHECK(MATRICES(Nag_AutoCov, 2, 4, 4, w) == NE_INT_2 && r[0] == 9);
    CHECK(MATRICES(Nag_AutoCorr, 1, 2, 1, INPUT(double, 4, 4)) == NE_ZERO_VARIANCE && r[0] == 0 && r[1] == 9);
    CHECK(MATRICES(Nag_AutoCov, 2, 4, 2, w) == NE_NOERROR && NEAR(mean[0], 1) && NEAR(r0[3], 4.5));
    CHECK(NEAR(r[0], -0.25) && CLOSE(r[1], 0) && NEAR(r[2], 1.5) && NEAR(r[3], -2.25) && NEAR(r[6], -0.75));
    CHECK(MATRICES(Nag_AutoCorr, 2, 4, 2, w) == NE_NOERROR && NEAR(r0[0], sqrt(0.5)) && NEAR(r[2], 1));
}

static void imsl_double(void)
{
    double *x = INPUT(double, 6, 1, 2), mean, *acv = NULL, *seac = NULL, *pac;
    double *ac = imsls_d_autocorrelation(3, x, 2, IMSLS_X_MEAN_OUT, &mean, IMSLS_ACV, &acv, IMSLS_SEAC, &seac, 2, 0);
    CHECK(NEAR(mean, 3) && ac[0] == 1 && NEAR(ac[2], -3 / 14.) && NEAR(acv[2], -1) && NEAR(seac[1], sqrt(1 / 15.)));
    pac = imsls_d_partial_autocorrelation(2, ac, 0);
    CHECK(NEAR(pac[1], -29 / 90.) && imsls_error_code() == 0);
    free(ac), free(acv), imsls_free(seac), imsls_free(pac);
    keep_going_quietly();
    CHECK(!imsls_d_autocorrelation(3, x, 2, 12345, &mean, 0) && imsls_error_code() == IMSLS_UNKNOWN_OPTION);
    CHECK(!imsls_d_partial_autocorrelation(0, x, 0) && imsls_error_code() == IMSLS_NEED_IARG_GE);
    ac = imsls_d_autocorrelation(2, INPUT(double, 4, 4), 1, 0);
    CHECK(isnan(ac[1]) && imsls_error_code() == IMSLS_CONSTANT_VARIABLE);
    free(ac);
}

static void imsl_single(void)
{
    float *ac = OUTPUT(float, 9, 9), *acv = OUTPUT(float, 9, 9), *one = OUTPUT(float, 9);
    CHECK(ac == imsls_f_autocorrelation(3, INPUT(float, 6, 1, 2), 1, IMSLS_X_MEAN_IN, 1.0f, IMSLS_ACV_USER, acv,
                                        IMSLS_SEAC_USER, one, 1, IMSLS_RETURN_USER, ac, IMSLS_PRINT_LEVEL, 1, 0));
    CHECK(CLOSE(acv[0], 26 / 3.) && CLOSE(ac[1], 0) && CLOSE(*one, sqrt(1 / 3.)));
    CHECK(one == imsls_f_partial_autocorrelation(1, INPUT(float, 1, 0.25), IMSLS_RETURN_USER, one, 0) && *one == 0.25);
}

int main(void)
{
    INIT_FAIL(fail);
    recur(g13acc), recur(nag_tsa_auto_corr_part), recur(nag_tsa_uni_autocorr_part);
    cross(g13bcc), cross(nag_tsa_cross_corr), cross(nag_tsa_multi_xcorr);
    matrices(g13dmc), matrices(nag_tsa_multi_cross_corr), matrices(nag_tsa_multi_corrmat_cross);
    imsl_double();
    imsl_single();
    puts("finished");
    return 0;
}

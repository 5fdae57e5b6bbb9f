/* g01aac and g13abc under every name, between guard pages. */
#include "guard.h"
#include <nag.h>

static NagError fail;

static void summarize(__typeof__(g01aac) *function)
{
    const double *x = INPUT(double, 6, 1, 2);
    double *r = OUTPUT(double, 9, 9, 9, 9, 9, 9, 9);
    Integer *valid = OUTPUT(Integer, 9);
#define CALL(n, wt) (function(n, x, wt, valid, r, r + 1, r + 2, r + 3, r + 4, r + 5, r + 6, &fail), fail.code)
    CHECK(CALL(0, NULL) == NE_INT_ARG_LE);
    CHECK(CALL(3, INPUT(double, 1, -1, 1)) == NE_NEG_WEIGHT);
    CHECK(CALL(3, INPUT(double, 0, 0, 0)) == NE_CASES_ZERO && *valid == 9 && r[0] == 9);
    CHECK(CALL(3, INPUT(double, 0, 0, 5)) == NE_CASES_ONE && *valid == 1 && r[0] == 2 && r[6] == 5);
    CHECK(CALL(3, NULL) == NE_NOERROR && *valid == 3 && r[0] == 3 && NEAR(r[1], sqrt(7)));
    CHECK(NEAR(r[2], 9 / pow(7, 1.5)) && NEAR(r[3], -2) && r[4] == 1 && r[5] == 6 && r[6] == 3);
    CHECK(CALL(3, INPUT(double, 2, 1, 1)) == NE_NOERROR && r[0] == 3.75 && NEAR(r[1], sqrt(8.3)));
}

static void correlate(__typeof__(g13abc) *function)
{
    const double *x = INPUT(double, 6, 1, 2);
    double mean = 9, variance, stat, *r = OUTPUT(double, 9, 9);
    function(x, 3, 0, &mean, &variance, r, &stat, &fail);
    CHECK(fail.code == NE_INT_ARG_LE);
    function(x, 3, 3, &mean, &variance, r, &stat, &fail);
    CHECK(fail.code == NE_INT_2 && mean == 9 && r[0] == 9);
    function(INPUT(double, 4, 4), 2, 1, &mean, &variance, r, &stat, &fail);
    CHECK(fail.code == NE_TIME_SERIES_IDEN && mean == 4 && r[0] == 0 && r[1] == 9);
    function(x, 3, 2, &mean, &variance, r, &stat, &fail);
    CHECK(fail.code == NE_NOERROR && NEAR(mean, 3) && NEAR(variance, 7));
    CHECK(NEAR(r[0], -4 / 14.) && NEAR(r[1], -3 / 14.) && NEAR(stat, 75 / 196.));
}

int main(void)
{
    INIT_FAIL(fail);
    summarize(g01aac);
    summarize(nag_summary_stats_1var);
    summarize(nag_stat_summary_1var);
    correlate(g13abc);
    correlate(nag_tsa_auto_corr);
    correlate(nag_tsa_uni_autocorr);
    puts("finished");
    return 0;
}

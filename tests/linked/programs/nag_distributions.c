/* NAG's probabilities, deviates and constants from C, under all three names, and their errors. */
#include "check.h"

#define CORRSHIM_NO_FORTRAN_PROTOTYPES
#include <nagg01.h>
#include <nagg13.h>
#include <nags.h>
#include <nagx01.h>
#include <nagx02.h>

/* The normal probability below 1, and 1 - 1/e. */
#define PHI 0.8413447460685429
#define EXP1 0.6321205588285577

#define ALL_GIVE(right, name, new_name, old_name, ...) \
    CHECK(NEAR(name(__VA_ARGS__), right) && NEAR(new_name(__VA_ARGS__), right) && NEAR(old_name(__VA_ARGS__), right))
#define FAILS(wanted, name, ...) CHECK(name(__VA_ARGS__, &fail) == 0 && fail.code == wanted)

static void answers(void)
{
    ALL_GIVE(PHI, g01eac, nag_stat_prob_normal, nag_prob_normal, Nag_LowerTail, 1, NULL);
    ALL_GIVE(.25, g01ebc, nag_stat_prob_students_t, nag_prob_students_t, Nag_UpperTail, 1, 1, NULL);
    ALL_GIVE(1 - EXP1, g01ecc, nag_stat_prob_chisq, nag_prob_chi_sq, Nag_UpperTail, 2, 2, NULL);
    ALL_GIVE(.75, g01edc, nag_stat_prob_f, nag_prob_f_dist, Nag_LowerTail, 2, 2, 4, NULL);
    ALL_GIVE(1, g01fac, nag_stat_inv_cdf_normal, nag_deviates_normal, Nag_TwoTailSignif, 2 - 2 * PHI, NULL);
    ALL_GIVE(sqrt(3), g01fbc, nag_stat_inv_cdf_students_t, nag_deviates_students_t, Nag_TwoTailConfid, 2. / 3, 1, NULL);
    ALL_GIVE(2, g01fcc, nag_stat_inv_cdf_chisq, nag_deviates_chi_sq, EXP1, 2, NULL);
    ALL_GIVE(2, g01fdc, nag_stat_inv_cdf_f, nag_deviates_f_dist, .75, 2, 4, NULL);
    ALL_GIVE(PHI, s15abc, nag_specfun_cdf_normal, nag_cumul_normal, 1);
    ALL_GIVE(PHI, s15acc, nag_specfun_compcdf_normal, nag_cumul_normal_complem, -1);

    __typeof__(g01eec) *names[] = {g01eec, nag_stat_prob_beta, nag_prob_beta_dist};
    for (size_t i = 0; i < COUNT(names); i++) {
        double p = 0, q = 0, pdf = 0;
        names[i](.25, 1, 2, 0, &p, &q, &pdf, NAGERR_DEFAULT);
        CHECK(NEAR(p, .4375) && NEAR(q, .5625) && NEAR(pdf, 1.5));
    }

    CHECK(nag_pi == 4 * atan(1) && nag_real_smallest_number == 0x1p-1022);
    CHECK(nag_real_largest_number == nextafter(INFINITY, 0) && nag_real_safe_small_number == nextafter(X02AKC, 1));
    CHECK(nag_max_integer == (1UL << (8 * sizeof(Integer) - 1)) - 1);
}

static void errors(void)
{
    NagError fail;
    INIT_FAIL(fail);
    FAILS(NE_BAD_PARAM, g01eac, (Nag_TailProbability)0, 1);
    FAILS(NE_REAL_ARG_LT, g01ebc, Nag_LowerTail, 1, .5);
    FAILS(NE_BAD_PARAM, g01ecc, Nag_TwoTailSignif, 1, 1);
    FAILS(NE_REAL_ARG_LT, g01ecc, Nag_UpperTail, -1, 1);
    FAILS(NE_REAL_ARG_LE, g01ecc, Nag_UpperTail, 1, 0);
    FAILS(NE_INTERNAL_ERROR, g01ecc, Nag_UpperTail, 1, 1e-50);
    FAILS(NE_BAD_PARAM, g01edc, Nag_TwoTailConfid, 1, 1, 1);
    FAILS(NE_REAL_ARG_LT, g01edc, Nag_UpperTail, NAN, 1, 1);
    FAILS(NE_REAL_ARG_LE, g01edc, Nag_UpperTail, 1, 1, 0);
    FAILS(NE_REAL_ARG_LE, g01fac, Nag_LowerTail, 0);
    FAILS(NE_REAL_ARG_GE, g01fac, Nag_LowerTail, 1);
    FAILS(NE_REAL_ARG_LT, g01fbc, Nag_LowerTail, .5, .5);
    FAILS(NE_PROBAB_CLOSE_TO_TAIL, g01fbc, Nag_LowerTail, 1e-310, 1);
    FAILS(NE_REAL_ARG_LT, g01fcc, -1, 1);
    FAILS(NE_REAL_ARG_LE, g01fcc, .5, 0);
    FAILS(NE_REAL_ARG_GE, g01fdc, 1, 1, 1);
    FAILS(NE_PROBAB_CLOSE_TO_TAIL, g01fdc, .99, 1, .01);

    double p = -7;
    g01eec(.5, 2e6, 1, 0, &p, &p, &p, &fail);
    CHECK(fail.code == NE_REAL_ARG_GT && p == -7);
    CHECK(g01eac(Nag_LowerTail, 0, &fail) == .5 && fail.code == NE_NOERROR);
}

int main(void)
{
    answers();
    errors();
    puts("finished");
}

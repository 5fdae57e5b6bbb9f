/* g02brc, and G02BPF from C, on arrays that touch inaccessible pages. */
#include "guard.h"
#include <nag.h>
#include <nagg02.h>

static NagError fail;

/* Reads n, m and the data by rows, and prints the matrix. */
static int from_arguments(char **words)
{
    Integer n = atoi(*words++), m = atoi(*words++);
    double x[100], corr[100];
    for (int i = 0; i < n * m; i++)
        x[i] = atof(*words++);
    nag_ken_spe_corr_coeff(n, m, x, m, NULL, NULL, corr, m, NAGERR_DEFAULT);
    for (int i = 0; i < m * m; i++)
        printf("%.17g\n", corr[i]);
    return 0;
}

static void selection(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        /* Without the second variable and the third observation, these are the data of check.h. */
        double *x = INPUT(double, 1, NAN, 2, 9, 2, 0, 1, 9, NAN, 0, 0, 9, 3, 0, 4, 9, 4, 0, 3, 9, 5, 0, 5);
        double *corr = OUTPUT(double, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        Integer *svar = INPUT(Integer, 1, 0, 2), *sobs = INPUT(Integer, 1, 1, 0, 1, 5, 1);
        g02brc(6, 3, x, 4, svar, sobs, corr, 4, &fail);
        CHECK(fail.code == NE_NOERROR);
        for (int i = 0; i < 11; i++)
            CHECK(NEAR(corr[i], ((double[]){1, 0.8, 9, 9, 0.6, 1, 9, 9, 9, 9, 9})[i]));

        corr = OUTPUT(double, 9);
        nag_correg_coeffs_kspearman_miss_case(6, 3, x, 4, INPUT(Integer, 0, 0, 1), NULL, corr, 3, &fail);
        CHECK(fail.code == NE_NOERROR && corr[0] == 1);

        corr = OUTPUT(double, 9, 9, 9, 9, 9);
        g02brc(6, 3, x, 4, svar, NULL, corr, 3, &fail);
        CHECK(fail.code == NE_NOERROR && isnan(corr[0]) && isnan(corr[1]) && isnan(corr[3]) && corr[4] == 1);
    }
}

static void refused(int code, const char *words)
{
    CHECK(fail.code == code && strstr(fail.message, words));
}

static void error_exits(void)
{
    void *none = untouchable();
    g02brc(1, 2, none, 2, none, none, none, 2, &fail);
    refused(NE_INT_ARG_LT, "n = 1");
    g02brc(2, 1, none, 2, none, none, none, 2, &fail);
    refused(NE_INT_ARG_LT, "m = 1");
    g02brc(2, 2, none, 1, none, none, none, 2, &fail);
    refused(NE_2_INT_ARG_LT, "tdx = 1");
    g02brc(2, 2, none, 2, none, none, none, 1, &fail);
    refused(NE_2_INT_ARG_LT, "tdc = 1");
    g02brc(2, 2, none, 2, INPUT(Integer, 1, -3), NULL, none, 2, &fail);
    refused(NE_INT_ARRAY_1, "svar[1] = -3");
    g02brc(2, 2, none, 2, NULL, INPUT(Integer, -1, 1), none, 2, &fail);
    refused(NE_INT_ARRAY_1, "sobs[0] = -1");
    g02brc(2, 2, none, 2, NULL, INPUT(Integer, 0, 1), none, 2, &fail);
    refused(NE_SOBS_LOW, "keeps 1 of 2");
    g02brc(2, 2, none, 2, INPUT(Integer, 0, 0), NULL, none, 2, &fail);
    refused(NE_SVAR_LOW, "svar");
#ifdef CORRSHIM_ILP64
    Integer ifail = 1, many = 2147483648, two = 2;
    g02brc(many, 2, none, 2, none, none, none, 2, &fail);
    refused(NE_INT, "n = 2147483648");
    g02bqf_(&many, &two, none, &many, &(Integer){0}, none, &two, none, none, none, none, &ifail);
    CHECK(ifail == 1);
#endif
}

static void overwriting(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        void *none = untouchable();
        double *x = OUTPUT(double, 5, -1, 5, 2, 9, 6, 0, 7, 8), *rr = OUTPUT(double, 9, 9, 9, 9, 9);
        Integer *incase = OUTPUT(Integer, 9, 9, 9, 9), ncases, ifail = 0;
        g02bpf_(INPUT(Integer, 4), INPUT(Integer, 2), x, INPUT(Integer, 5), INPUT(Integer, 1, 0),
                INPUT(double, -1, 6), INPUT(Integer, 0), rr, INPUT(Integer, 3), &ncases, incase, none, none,
                none, none, none, &ifail);
        CHECK(ncases == 3 && memcmp(incase, (Integer[]){1, 0, 1, 1}, 4 * sizeof *incase) == 0);
        CHECK(memcmp(x, (double[]){2.5, 0, 2.5, 1, 9, 1, 0, 2, 3}, 9 * sizeof *x) == 0);
        CHECK(NEAR(rr[1], -2 / sqrt(6)) && rr[2] == 9 && NEAR(rr[3], -sqrt(3) / 2));
    }
}

int main(int argc, char **argv)
{
    SCENARIO(selection);
    SCENARIO(error_exits);
    SCENARIO(overwriting);
    return argc > 3 ? from_arguments(argv + 1) : 2;
}

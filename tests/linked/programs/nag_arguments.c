#include "guard.h"
#include <limits.h>

static void *never;

static int g02buf(const char *mean, const char *weight, int n, int m, int ldx, const double *x, const double *wt)
{
    int ifail = 1;
    g02buf_(mean, weight, &n, &m, x, &ldx, wt, never, never, never, &ifail, strlen(mean), strlen(weight));
    return ifail;
}

#define IFAIL_IS(code, call) (ifail = 1, call, CHECK(ifail == (code)))

static void sizes(void)
{
    int ifail;
    IFAIL_IS(1, g02bwf_(INT(0), never, &ifail));
    IFAIL_IS(1, g02bwf_(INT(INT_MIN), never, &ifail));
    CHECK(g02buf("M", "W", 0, 2, 5, never, never) == 1);
    CHECK(g02buf("M", "W", 5, 0, 5, never, never) == 1);
    CHECK(g02buf("M", "W", -5, -2, 5, never, never) == 1);
}

static void leading_dimensions(void)
{
    int ifail;
    CHECK(g02buf("M", "W", 5, 2, 4, never, never) == 1);
    CHECK(g02buf("M", "W", 5, 2, -5, never, never) == 1);
    IFAIL_IS(3, x04caf_("G", " ", INT(2), INT(2), never, INT(1), "t", &ifail, 1, 1, 1));
}

static void overflowing_sizes(void)
{
    int ifail;
    IFAIL_IS(1, g02bwf_(INT(INT_MAX), never, &ifail));
    CHECK(g02buf("M", "U", INT_MAX, INT_MAX, INT_MAX, never, never) == 1);
    CHECK(g02buf("M", "U", 1, INT_MAX, 1, never, never) == 1);
}

static void options(void)
{
    int ifail;
    CHECK(g02buf("X", "U", 5, 2, 5, never, never) == 2);
    CHECK(g02buf("\xff", "U", 5, 2, 5, never, never) == 2);
    CHECK(g02buf("", "U", 5, 2, 5, never, never) == 2);
    CHECK(g02buf("M", "V", 5, 2, 5, never, never) == 3);
    IFAIL_IS(1, x04caf_("X", "N", INT(2), INT(2), never, INT(2), "t", &ifail, 1, 1, 1));
    IFAIL_IS(2, x04caf_("U", "X", INT(2), INT(2), never, INT(2), "t", &ifail, 1, 1, 1));
    IFAIL_IS(1, x04ccf_("G", "N", INT(2), never, "t", &ifail, 1, 1, 1));
    IFAIL_IS(2, x04ccf_("U", "X", INT(2), never, "t", &ifail, 1, 1, 1));
}

static void weights(void)
{
    CHECK(g02buf("M", "W", 3, 2, 3, never, INPUT(double, 1, 1, -1)) == 4);
    CHECK(g02buf("Z", "W", 3, 2, 3, never, INPUT(double, 1, NAN, 1)) == 4);
}

static void null_pointers(void)
{
    int ifail;
    IFAIL_IS(-99, g02bwf_(INT(2), NULL, &ifail));
    IFAIL_IS(-99, g02bwf_(NULL, never, &ifail));
    CHECK(g02buf("M", "U", 5, 2, 5, NULL, never) == -99);
    CHECK(g02buf("M", "W", 5, 2, 5, never, NULL) == -99);
    IFAIL_IS(-99, g02buf_("M", "U", INT(5), INT(2), never, INT(5), never, NULL, never, never, &ifail, 1, 1));
    IFAIL_IS(-99, g02buf_(NULL, "U", INT(5), INT(2), never, INT(5), never, never, never, never, &ifail, 1, 1));
    IFAIL_IS(-99, x04ccf_("U", "N", INT(2), NULL, "t", &ifail, 1, 1, 1));
}

static void null_ifail(void)
{
    g02bwf_(INT(0), never, NULL);
}

static void null_unit(void)
{
    x04aaf_(INT(0), NULL);
}

static void unusable_diagonals(void)
{
    double diagonals[] = {0, -4, INFINITY, NAN, 1e-310};
    for (size_t i = 0; i < COUNT(diagonals); i++) {
        double r[] = {4, 1e-160, diagonals[i], 3, 1e-160, 9};
        int ifail;
        IFAIL_IS(2, g02bwf_(INT(3), r, &ifail));
        CHECK(r[0] == 1 && NEAR(r[3], 0.5) && r[5] == 1);
        if (diagonals[i] <= 0)
            CHECK(r[1] == 0 && r[2] == 0 && r[4] == 0);
        else
            CHECK(isnan(r[1]) && isnan(r[2]) && isnan(r[4]));
    }
}

static void within_bounds(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        /* The last column has no padding. */
        const double *x = INPUT(double, 1, 2, 3, 4, 5, NAN, 2, 1, 4, 3, 5);
        const int *n = INPUT(int, 5), *m = INPUT(int, 2), *ldx = INPUT(int, 6);
        double *sw = OUTPUT(double, NAN), *mean = OUTPUT(double, NAN, NAN), *c = OUTPUT(double, NAN, NAN, NAN);
        int *ifail = OUTPUT(int, 0);
        g02buf_(TEXT("Mean"), TEXT("U"), n, m, x, ldx, never, sw, mean, c, ifail, 4, 1);
        CHECK(*sw == 5 && NEAR(mean[1], 3) && NEAR(c[1], 8));
        g02buf_(TEXT("M"), TEXT("U"), n, m, x, ldx, NULL, sw, mean, c, ifail, 1, 1);
        g02buf_(TEXT("M"), TEXT("W"), n, m, x, ldx, INPUT(double, 2, 2, 2, 2, 2), sw, mean, c, ifail, 1, 1);
        CHECK(*sw == 10 && NEAR(mean[1], 3) && NEAR(c[1], 16));
        g02bwf_(m, c, ifail);
        x04ccf_(TEXT("U"), TEXT("N"), m, INPUT(double, c[0], c[1], c[2]), TEXT("r"), ifail, 1, 1, 1);
        x04caf_(TEXT("U"), TEXT("N"), m, m, INPUT(double, c[0], NAN, NAN, c[1], c[2]), INPUT(int, 3), TEXT("r"),
                ifail, 1, 1, 1);
    }
}

int main(int argc, char **argv)
{
    never = untouchable();
    SCENARIO(sizes);
    SCENARIO(leading_dimensions);
    SCENARIO(overflowing_sizes);
    SCENARIO(options);
    SCENARIO(weights);
    SCENARIO(null_pointers);
    SCENARIO(null_ifail);
    SCENARIO(null_unit);
    SCENARIO(unusable_diagonals);
    SCENARIO(within_bounds);
    return 2;
}

/* A line through the origin, a perfect one, one without degrees of freedom, and a NaN.
 * choices: nag-weighted-line */
#include "nag_probe.h"

static double first[4] = {1, 2, 3, 5}, second[4] = {2, 1, 4, 4}, weights[4] = {0.5, 2, 1, 3};

static void fit(const char *name, Nag_SumSquare about, Integer n, double *y, double *wt)
{
    begin(name);
    g02cac(about, n, first, y, wt, r, r + 1, r + 2, r + 3, r + 4, r + 5, r + 6, &fail);
    FAILED("fail");
    show_vector("results", r, 7);
}

void probe(void)
{
    INIT_FAIL(fail);
    fit("origin", Nag_AboutZero, 4, second, weights);
    fit("perfect", Nag_AboutZero, 4, first, NULL);
    fit("two", Nag_AboutMean, 2, second, NULL);
    second[1] = over_zero(0);
    fit("nan", Nag_AboutMean, 4, second, NULL);
}

/* The name of the code for weights that sum to 1.
 * choices: nag-c-chosen-variables */
#include "nag_probe.h"

void probe(void)
{
    INIT_FAIL(fail);
    fresh("sum-of-one", 0);
    w[1] = 0.5;
    g02bxc(2, M, x, LD, NULL, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("fail");
}

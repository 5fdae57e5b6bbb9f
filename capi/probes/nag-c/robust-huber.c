/* Huber's covariance, and the names of its failures.
 * choices: nag-robust-huber nag-c-error-codes
 * tolerance: 1e-4 */
#include "nag_probe.h"

void probe(void)
{
    static const char *const names[] = {"ordinary", "short", "constant", "collinear"};
    Integer iter = -7;
    int i, k;
    INIT_FAIL(fail);
    for (k = 0; k < 4; k++) {
        fresh(names[k], 0);
        for (i = 0; i < N && k > 1; i++)
            AT(x, i, 2) = k == 2 ? 3 : AT(x, i, 0) + AT(x, i, 1);
        g02hkc(N, 3, x, LD, 0.1, r, mean, k == 1 ? 2 : 500, 0, 0, 5e-5, &iter, &fail);
        FAILED("fail");
        show_integer("iter", (long)iter);
        show_vector("cov", r, 6);
        show_vector("theta", mean, 3);
    }
}

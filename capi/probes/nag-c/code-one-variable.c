/* The name of the code for one ranked variable alone.
 * choices: nag-c-ranked-variables */
#include "nag_probe.h"

void probe(void)
{
    static Integer all[N] = {1, 1, 1, 1, 1, 1, 1, 1}, svar[M] = {0, 0, 0, 1};
    INIT_FAIL(fail);
    fresh("one", 0);
    g02brc(N, M, x, LD, svar, all, r, LD, &fail);
    FAILED("fail");
}

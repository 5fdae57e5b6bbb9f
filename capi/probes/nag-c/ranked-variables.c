/* Where the results for chosen variables go, and one variable alone.
 * choices: nag-c-ranked-variables */
#include "nag_probe.h"

void probe(void)
{
    static Integer all[N] = {1, 1, 1, 1, 1, 1, 1, 1}, svar[M] = {0, 1, 0, 1};
    INIT_FAIL(fail);
    fresh("chosen", 0);
    g02brc(N, M, x, LD, svar, all, r, LD, &fail);
    succeeded();
    show_matrix("r", r, M, M);
    fresh("one", 0);
    svar[1] = 0;
    g02brc(N, M, x, LD, svar, all, r, LD, &fail);
    succeeded();
}

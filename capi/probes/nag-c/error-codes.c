/* The name of the code for each fault.
 * choices: nag-c-error-codes */
#include "nag_probe.h"

void probe(void)
{
    static Integer all[N] = {1, 1, 1, 1, 1, 1, 1, 1}, none[N];
    static Integer sz[M] = {1, 1, -1, -1};
    INIT_FAIL(fail);
    fresh("faults", 0);
    g02bwc(0, s, &fail);
    FAILED("g02bwc-m");
    s[0] = 0;
    g02bwc(1, s, &fail);
    FAILED("g02bwc-zero");
    g02buc(Nag_RowMajor, Nag_AboutMean, 0, M, x, LD, w, &t, mean, s, &fail);
    FAILED("g02buc-n");
    g02buc(Nag_RowMajor, Nag_AboutMean, N, M, x, 3, w, &t, mean, s, &fail);
    FAILED("g02buc-pdx");
    g02buc((Nag_OrderType)0, Nag_AboutMean, N, M, x, LD, w, &t, mean, s, &fail);
    FAILED("g02buc-order");
    g02btc(Nag_AboutMean, 0, 1.0, x, 1, &t, mean, s, &fail);
    FAILED("g02btc-m");
    t = -1;
    g02btc(Nag_AboutMean, M, 2.0, x, 1, &t, mean, s, &fail);
    FAILED("g02btc-sw");
    t = 1;
    g02btc(Nag_AboutMean, M, -2.0, x, 1, &t, mean, s, &fail);
    FAILED("g02btc-wt");
    g02bxc(1, M, x, LD, NULL, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("g02bxc-n");
    g02bxc(N, 0, x, LD, NULL, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("g02bxc-m");
    g02bxc(N, M, x, 3, NULL, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("g02bxc-tdx");
    g02bxc(N, M, x, LD, sz, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("g02bxc-negative-sx");
    g02bxc(N, M, x, LD, none, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("g02bxc-no-sx");
    g02brc(1, M, x, LD, all, all, r, LD, &fail);
    FAILED("g02brc-n");
    g02brc(N, M, x, LD, sz, all, r, LD, &fail);
    FAILED("g02brc-negative-svar");
    g02brc(N, M, x, LD, none, all, r, LD, &fail);
    FAILED("g02brc-no-svar");
    g02brc(N, M, x, LD, all, none, r, LD, &fail);
    FAILED("g02brc-no-sobs");
    set_column(x, 1, 3);
    g02bxc(N, M, x, LD, NULL, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("g02bxc-constant");
    w[0] = -1;
    g02bxc(N, M, x, LD, NULL, w, &t, mean, std, r, LD, s, LD, &fail);
    FAILED("g02bxc-wt");
    g02buc(Nag_RowMajor, Nag_AboutMean, N, M, x, LD, w, &t, mean, s, &fail);
    FAILED("g02buc-wt");
    summed("matrix");
    g02byc(M, 1, 2, sz, a, LD, r, LD, &fail);
    FAILED("g02byc-ny");
    g02byc(M, 3, 2, sz, a, LD, r, LD, &fail);
    FAILED("g02byc-too-many");
    g02byc(M, 2, 1, sz, a, LD, r, LD, &fail);
    FAILED("g02byc-sz");
    AT(a, 2, 3) = 99;
    g02byc(M, 2, 2, sz, a, LD, r, LD, &fail);
    FAILED("g02byc-indefinite");
}

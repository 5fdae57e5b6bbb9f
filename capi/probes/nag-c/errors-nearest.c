/* The name of the code for each fault, in the nearest correlation functions.
 * choices: nag-c-error-codes */
#include "nag_probe.h"

void probe(void)
{
    static Integer fixed[9];
    Integer steps, calls;
    INIT_FAIL(fail);
    unfit("faults");
    g02aac(Nag_RowMajor, g, LD, 0, 0.0, 0, 0, r, LD, &steps, &calls, &t, &fail);
    FAILED("g02aac-n");
    g02aac(Nag_RowMajor, g, 2, 3, 0.0, 0, 0, r, LD, &steps, &calls, &t, &fail);
    FAILED("g02aac-pdg");
    g02abc(Nag_RowMajor, g, LD, 0, Nag_Both, alpha, w, 0.0, 0, 0, r, LD, &steps, &calls, &t, &fail);
    FAILED("g02abc-n");
    g02abc(Nag_RowMajor, g, 2, 3, Nag_Both, alpha, w, 0.0, 0, 0, r, LD, &steps, &calls, &t, &fail);
    FAILED("g02abc-pdg");
    g02abc(Nag_RowMajor, g, LD, 3, Nag_Both, 2.0, w, 0.0, 0, 0, r, LD, &steps, &calls, &t, &fail);
    FAILED("g02abc-bound");
    g02ajc(g, LD, 0, alpha, h, LD, 0.0, 0, r, LD, &steps, &t, &fail);
    FAILED("g02ajc-n");
    g02ajc(g, 2, 3, alpha, h, LD, 0.0, 0, r, LD, &steps, &t, &fail);
    FAILED("g02ajc-pdg");
    g02ajc(g, LD, 3, 2.0, h, LD, 0.0, 0, r, LD, &steps, &t, &fail);
    FAILED("g02ajc-bound");
    g02asc(g, LD, 0, alpha, fixed, 3, 0.0, 0, 2, r, LD, &steps, &t, &fail);
    FAILED("g02asc-n");
    g02asc(g, 2, 3, alpha, fixed, 3, 0.0, 0, 2, r, LD, &steps, &t, &fail);
    FAILED("g02asc-pdg");
    g02asc(g, LD, 3, 2.0, fixed, 3, 0.0, 0, 2, r, LD, &steps, &t, &fail);
    FAILED("g02asc-bound");
    g02anc(g, LD, 0, 2, 0.0, 0.0, r, LD, s, &steps, &u, &t, &fail);
    FAILED("g02anc-n");
    g02anc(g, 2, 3, 2, 0.0, 0.0, r, LD, s, &steps, &u, &t, &fail);
    FAILED("g02anc-pdg");
    g02apc(g, LD, 0, alpha, h, LD, 0.0, 0.0, r, LD, s, &steps, &u, &t, &fail);
    FAILED("g02apc-n");
    g02apc(g, 2, 3, alpha, h, LD, 0.0, 0.0, r, LD, s, &steps, &u, &t, &fail);
    FAILED("g02apc-pdg");
    g02apc(g, LD, 3, 2.0, h, LD, 0.0, 0.0, r, LD, s, &steps, &u, &t, &fail);
    FAILED("g02apc-bound");
}

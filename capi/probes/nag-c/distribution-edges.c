/* The codes and values of probabilities and deviates out of range, and the constants of the header.
 * choices: nag-distributions nag-c-error-codes nag-machine-constants */
#include "nag_probe.h"
#ifndef ONE_HEADER
#include <nagg01.h>
#include <nagx02.h>
#endif

#define TRIED(label, call) (show_real(label, call), FAILED("code-" label))

void probe(void)
{
    INIT_FAIL(fail);
    begin("edges");
    TRIED("two-tails", g01ecc(Nag_TwoTailSignif, 1, 1, &fail));
    TRIED("negative-x", g01ecc(Nag_UpperTail, -1, 1, &fail));
    TRIED("no-df", g01ecc(Nag_UpperTail, 1, 0, &fail));
    TRIED("p-of-one", g01fac(Nag_LowerTail, 1, &fail));
    TRIED("overflow", g01fdc(0.99, 1, 0.01, &fail));
    g01eec(2, 1, 1, 0, &s[0], &s[1], &s[2], &fail);
    FAILED("x-above-one");
    show_real("least", X02AKC);
    show_real("greatest", X02ALC);
    show_real("safe", X02AMC);
    show_integer("integer", X02BBC);
}

/* Probabilities and deviates.
 * exact: distributions */
#include "nag_probe.h"
#ifndef ONE_HEADER
#include <nagg01.h>
#include <nags.h>
#endif

void probe(void)
{
    double at = 0.75, p = 0.546875;
    INIT_FAIL(fail);
    begin("ordinary");
    given("at", at);
    given("p", p);
    show_real("normal", g01eac(Nag_LowerTail, at, &fail));
    show_real("t", g01ebc(Nag_LowerTail, at, 2, &fail));
    show_real("chisq", g01ecc(Nag_LowerTail, at, 1, &fail));
    show_real("f", g01edc(Nag_LowerTail, at, 2, 4, &fail));
    g01eec(at, 3, 2, 0, &s[0], &s[1], &s[2], &fail);
    show_real("beta", s[0]);
    show_real("density", s[2]);
    show_real("normal-deviate", g01fac(Nag_LowerTail, p, &fail));
    show_real("t-deviate", g01fbc(Nag_LowerTail, p, 2, &fail));
    show_real("chisq-deviate", g01fcc(p, 1, &fail));
    show_real("f-deviate", g01fdc(p, 2, 4, &fail));
    succeeded();
    begin("without-fail");
    given("at", at);
    given("p", p);
    show_real("normal", s15abc(at));
    show_real("upper", s15acc(at));
}

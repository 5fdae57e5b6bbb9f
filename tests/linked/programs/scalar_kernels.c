/* Prints the exact value of every scalar function that has a kernel, then whether Python was loaded. */
#include "check.h"
#include <fenv.h>
#include <imsl.h>
#include <nag.h>

double dnordf_(double *), dnorin_(double *), dmach_(Integer *);
float anordf_(float *), anorin_(float *), amach_(Integer *);
Integer imach_(Integer *), ifnan_(float *), difnan_(double *);

#define SHOW(call) printf("%s %a\n", #call, (double)(call))
#define SHOW_WHOLE(call) printf("%s %ld\n", #call, (long)(call))

static Integer ifail;

static Integer *quiet(void)
{
    if (ifail)
        exit(70);
    ifail = 1;
    return &ifail;
}

static void probabilities(double x, float y)
{
    SHOW(dnordf_(&x)), SHOW(s15abf_(&x, quiet())), SHOW(s15acf_(&x, quiet())), SHOW(s15abc(x)), SHOW(s15acc(x));
    SHOW(anordf_(&y)), SHOW(s15abe_(&y, quiet())), SHOW(s15ace_(&y, quiet()));
    for (int i = 0; i < 4; i++) {
        SHOW(g01eaf_(&"LUSC"[i], &x, quiet(), 1)), SHOW(g01eae_(&"lusc"[i], &y, quiet(), 1));
        SHOW(g01eac(Nag_LowerTail + i, x, NULL));
    }
    SHOW_WHOLE(difnan_(&x)), SHOW_WHOLE(ifnan_(&y));
}

static void deviates(double p, float q)
{
    SHOW(dnorin_(&p)), SHOW(anorin_(&q));
    for (int i = 0; i < 4; i++) {
        SHOW(g01faf_(&"LUSC"[i], &p, quiet(), 1)), SHOW(g01fae_(&"lusc"[i], &q, quiet(), 1));
        SHOW(g01fac(Nag_LowerTail + i, p, NULL));
    }
}

static void constants(void)
{
    SHOW(x01aaf_(NULL)), SHOW(x02ajf_()), SHOW(x02akf_()), SHOW(x02alf_()), SHOW(x02amf_());
    SHOW(x01aae_(NULL)), SHOW(x02aje_()), SHOW(x02ake_()), SHOW(x02ale_()), SHOW(x02ame_());
    SHOW_WHOLE(x02bbf_()), SHOW_WHOLE(x02bbe_()), SHOW_WHOLE(x02bef_()), SHOW_WHOLE(x02bee_());
    for (Integer i = 1; i <= 8; i++)
        SHOW(amach_(&i)), SHOW(dmach_(&i));
    for (Integer i = 1; i <= 12; i++)
        SHOW_WHOLE(imach_(&i));
    for (int n = 0; n <= 12; n++) {
        SHOW(imsls_f_machine(n)), SHOW(imsls_d_machine(n)), SHOW_WHOLE(imsls_i_machine(n));
        SHOW(imsl_f_machine(n)), SHOW(imsl_d_machine(n)), SHOW_WHOLE(imsl_i_machine(n));
    }
}

int main(void)
{
    static const double x[] = {-INFINITY, -1e30, -37, -12.5, -1, -1e-30, 0, 0.3, 5, 9, INFINITY, NAN};
    static const double p[] = {1e-290, 1e-17, 1e-9, 0.01, 0.3, 0.5, 0.9, 1 - 0x1p-53};
    static const float q[] = {1e-37, 1e-17, 1e-9, 0.01, 0.3, 0.5, 0.9, 1 - 0x1p-24};
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    for (size_t i = 0; i < sizeof x / sizeof *x; i++)
        probabilities(x[i], (float)x[i]);
    for (size_t i = 0; i < sizeof p / sizeof *p; i++)
        deviates(p[i], q[i]);
    constants();

    printf("Python: %d\n", has_python());
}

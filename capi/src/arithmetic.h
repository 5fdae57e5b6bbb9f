/* A call runs with no traps, rounds to nearest and keeps subnormals. The host's settings and flags come back. */
#ifndef CORRSHIM_ARITHMETIC_H
#define CORRSHIM_ARITHMETIC_H

#ifdef __x86_64__
#include <xmmintrin.h>

typedef unsigned host_arithmetic;

/* Reading the register is cheap, but writing it would be much of a small call. */
static inline host_arithmetic enter_plain_arithmetic(void)
{
    enum { PLAIN = 0x1F80, FLAGS = 0x3F };
    host_arithmetic host = _mm_getcsr();
    if ((host & ~FLAGS) != PLAIN)
        _mm_setcsr(PLAIN);
    return host;
}

static inline void leave_plain_arithmetic(host_arithmetic host)
{
    if (_mm_getcsr() != host)
        _mm_setcsr(host);
}
#else
#include <fenv.h>

typedef fenv_t host_arithmetic;

static inline host_arithmetic enter_plain_arithmetic(void)
{
    fenv_t host;
    fegetenv(&host);
    fesetenv(FE_DFL_ENV);
    return host;
}

static inline void leave_plain_arithmetic(host_arithmetic host)
{
    fesetenv(&host);
}
#endif

#endif

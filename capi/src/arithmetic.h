/* A call runs with no traps, rounds to nearest and keeps subnormals. The host's settings and flags come back. */
#ifndef CORRSHIM_ARITHMETIC_H
#define CORRSHIM_ARITHMETIC_H

#include "system.h"

#ifdef __x86_64__
#include <xmmintrin.h>

typedef struct {
    unsigned vector;
    unsigned x87[SYSTEM_MATH_USES_X87 ? 7 : 1];
} host_arithmetic;

/* Reading the register is cheap, but writing it would be much of a small call. */
static inline void enter_plain_arithmetic(host_arithmetic *host)
{
    enum { PLAIN = 0x1F80, FLAGS = 0x3F };
    host->vector = _mm_getcsr();
    if ((host->vector & ~FLAGS) != PLAIN)
        _mm_setcsr(PLAIN);
    if (SYSTEM_MATH_USES_X87)
        __asm__ volatile("fnstenv %0; fninit" : "=m"(host->x87));
}

static inline void leave_plain_arithmetic(const host_arithmetic *host)
{
    if (SYSTEM_MATH_USES_X87)
        __asm__ volatile("fldenv %0" : : "m"(host->x87));
    if (_mm_getcsr() != host->vector)
        _mm_setcsr(host->vector);
}
#else
#include <fenv.h>

typedef fenv_t host_arithmetic;

static inline void enter_plain_arithmetic(host_arithmetic *host)
{
    fegetenv(host);
    fesetenv(FE_DFL_ENV);
}

static inline void leave_plain_arithmetic(const host_arithmetic *host)
{
    fesetenv(host);
}
#endif

#endif

/* The loops for any processor, and the choice among the variants. */
#define LANES 2
#define TILE 3
#define TARGET
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#define VARIANT baseline_loops
#define NAME "baseline"
#include "loops.h"

const struct loops *loops = &baseline_loops;

#if defined __x86_64__ && !defined BASELINE_ONLY
/* The widest that the processor has, but none wider than CORRSHIM_VECTORS names. */
__attribute__((constructor)) static void choose_variant(void)
{
    const char *widest = getenv("CORRSHIM_VECTORS");
    __builtin_cpu_init();
    int has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (!has_avx2 || (widest && strcmp(widest, loops->name) == 0))
        return;
    loops = &avx2_loops;
    if (!__builtin_cpu_supports("avx512f") || (widest && strcmp(widest, loops->name) == 0))
        return;
    loops = &avx512_loops;
}
#endif

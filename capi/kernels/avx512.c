/* The loops for x86 processors with AVX-512. */
#if defined __x86_64__ && !defined BASELINE_ONLY
#include <immintrin.h>

#define LANES 8
#define TILE 4
#define TARGET __attribute__((target("avx512f,fma")))
#define MULTIPLY_ADD _mm512_fmadd_pd
#define VARIANT avx512_loops
#define NAME "avx512"
#include "loops.h"
#endif

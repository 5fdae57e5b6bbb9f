/* The loops for x86 processors with AVX2. */
#if defined __x86_64__ && !defined BASELINE_ONLY
#include <immintrin.h>

#define LANES 4
#define TILE 3
#define TARGET __attribute__((target("avx2,fma")))
#define MULTIPLY_ADD _mm256_fmadd_pd
#define VARIANT avx2_loops
#define NAME "avx2"
#include "loops.h"
#endif

/* What the kernels share. Python is the definition of each; docs/internals.md has the rules. */
#ifndef CORRSHIM_KERNELS_H
#define CORRSHIM_KERNELS_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../src/system.h"

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__
#error "the kernels test for NaN, and their brackets matter"
#endif

#pragma GCC visibility push(default)
#include "from_python.h"
#pragma GCC visibility pop

/* Where an argument is a constant, this gives that case a loop of its own. */
#define INLINE static inline __attribute__((always_inline))

/* A Fortran COMMON block may put a number at any address. */
typedef double any_double __attribute__((aligned(1)));
typedef float any_float __attribute__((aligned(1)));

INLINE double real_at(const char *place, int64_t size)
{
    return size == 8 ? *(const any_double *)place : *(const any_float *)place;
}

INLINE void set_real(char *place, int64_t size, double value)
{
    if (size == 8)
        *(any_double *)place = value;
    else
        *(any_float *)place = (float)value;
}

INLINE char *place_of(const struct array *a, int64_t row, int64_t column)
{
    return (char *)((uintptr_t)a->data + (uintptr_t)(row * a->row_step + column * a->column_step));
}

INLINE double get(const struct array *a, int64_t row)
{
    return real_at(place_of(a, row, 0), a->size);
}

INLINE void put(const struct array *a, int64_t row, int64_t column, double value)
{
    set_real(place_of(a, row, column), a->size, value);
}

INLINE const char *column_of(const struct table *table, int64_t j)
{
    return place_of(&table->x, 0, table->chosen ? table->chosen[j] : j);
}

/* Element [j, k] of a symmetric matrix, for j <= k, is packed at triangle(k) + j. */
INLINE int64_t triangle(int64_t order)
{
    return order * (order + 1) >> 1;
}

INLINE int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

INLINE int64_t round_up(int64_t count, int64_t unit)
{
    return (count + unit - 1) / unit * unit;
}

/* Memory until the end of the block: from the stack if little is needed, else from the heap. */
struct scratch {
    double *heap, small[272];
};

#define SCRATCH(name) \
    __attribute__((cleanup(release_scratch))) struct scratch name; \
    name.heap = NULL

INLINE void release_scratch(struct scratch *scratch)
{
    if (scratch->heap)
        free(scratch->heap);
}

/* Allocate `count` doubles, aligned to a cache line, or return NULL. Call it at most once for each scratch. */
INLINE double *take(struct scratch *scratch, int64_t count)
{
    size_t bytes = (size_t)(count + 8) * sizeof(double);
    double *start = bytes <= sizeof scratch->small ? scratch->small : (scratch->heap = malloc(bytes));
    return (double *)(((uintptr_t)start + 63) & ~(uintptr_t)63);
}

/* pass.c */

enum { BLOCK_ROWS = 256 };

/* From one column of a block's buffer to the next: an odd number of cache lines, so that few collide. */
INLINE int64_t stride_for(int64_t rows)
{
    return ((rows + 7) & ~7) | 8;
}

struct pass {
    /* Adds the terms of these rows, at most BLOCK_ROWS, to the sums. Returns 0 to give up. */
    int (*add_block)(const struct pass *pass, int64_t start, int64_t rows, double *buffer, double *sums);
    const struct table *table;
    const double *shift;
    int64_t sum_count, buffer_size; /* in doubles */
    int64_t pairs; /* for a pass over chosen pairs */
    const int64_t *members;
};

int sum_rows(const struct pass *pass, double *sums);

/* loops.h and loops_with_gaps.h, in the variant that suits this processor */

typedef int block_loop(const struct pass *, int64_t, int64_t, double *, double *);

struct loops {
    const char *name;
    block_loop *add_products, *add_shared_rows, *add_all_pairs, *add_chosen_pairs;
    void (*residuals)(const struct table *points, double slope, double intercept, double *x, double *residual);
};

extern const struct loops *loops, baseline_loops, avx2_loops, avx512_loops;

enum { COUNTS = 3 }; /* the sums that `add_products` puts before the products */

/* scatter.c */

struct moments {
    double rows, frequency, weight; /* as in RowCounts */
    double weight_sum; /* that of the squared roots, which the products were formed with */
    int64_t columns;
    double *shift, *remainder; /* the mean is their sum */
    double *products; /* packed */
    double *root; /* of each sum of squares */
};

int moments_of(const struct table *table, int centred, struct scratch *memory, struct moments *moments);
int near_ones_are_perfect(const struct table *table, const struct moments *moments);
void store_means(const struct moments *moments, const struct array *out);
void store_deviations(const struct moments *moments, double divisor, const struct array *out);
void store_products(const struct moments *moments, double divisor, const struct array *out);
void store_correlations(const struct moments *moments, const struct array *out);

INLINE double squares_of(const struct moments *moments, int64_t j)
{
    return moments->products[triangle(j) + j];
}

/* As in _core/moments/scatter.py. */
#define NEARLY_PERFECT (1 - 0x1p-42)

/* In double precision, only for sums that have passed `near_ones_are_perfect`. */
INLINE double correlation_of(const struct moments *moments, int64_t j, int64_t k)
{
    double r = moments->products[triangle(k) + j] / (moments->root[j] * moments->root[k]);
    return fabs(r) >= NEARLY_PERFECT ? copysign(1, r) : r;
}

/* packed.c and line.c */

int correlate_packed(int64_t m, const struct array *r);
int absorb(double weight, const struct array *mean, const struct array *sums, double added,
           const struct array *added_mean, const struct array *added_sums, int centred);
int fit_line(const struct table *points, int constant, const struct array *result);

/* normal.c */

double normal_cdf(double x);
double normal_quantile(double p);

#endif

/* Every kernel at every size from 0 to past a tile, a vector and a block, in each variant, between guard pages.
 * Built with the kernels' own files and the sanitizers. The answers are checked in long double.
 */
#define _GNU_SOURCE
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

/* The shape of the widest variant in portable code, since this processor may not have its instructions. */
#define LANES 8
#define TILE 4
#define TARGET
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#define VARIANT eight_lanes
#define NAME "eight lanes"
#include "loops.h"

#include "../src/call.h"

#define CHECK(condition) \
    ((condition) ? (void)0 \
                 : (fprintf(stderr, "line %d, %s: %ld x %ld of %ld bytes, by rows %d\n", __LINE__, loops->name, \
                            (long)n, (long)m, (long)size, by_rows), \
                    exit(70)))

const struct corrshim_gate *corrshim_find_gate(const char *name, int protocol);

static int64_t n, m, size;
static int by_rows, guard_in_front, form, arrays;

/* Memory that touches an inaccessible page, until `arrays` is set back to 0. */
static void *guarded(int64_t bytes)
{
    enum { ROOM = 1 << 22, GUARD = 1 << 16 };
    static char *slots[24];
    CHECK(arrays < 24 && bytes <= ROOM);
    char **slot = &slots[arrays++];
    if (!*slot) {
        *slot = (char *)mmap(NULL, ROOM + 2 * GUARD, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + GUARD;
        CHECK(mprotect(*slot, ROOM, PROT_READ | PROT_WRITE) == 0);
    }
    return guard_in_front ? *slot : *slot + ROOM - bytes;
}

static double cell(const struct array *a, int64_t i, int64_t j)
{
    return real_at(place_of(a, i, j), a->size);
}

static struct array random_array(int64_t rows, int64_t columns, double share_of_gaps)
{
    struct array a = {guarded(rows * columns * size), size, rows, columns, by_rows ? columns * size : size,
                      by_rows ? size : rows * size};
    for (int64_t i = 0; i < rows * columns; i++)
        set_real(a.data + i * size, size, drand48() < share_of_gaps ? NAN : 1 + drand48());
    return a;
}

static int near(long double found, long double expected, double tolerance)
{
    return fabsl(found - expected) <= tolerance * (1 + fabsl(expected));
}

/* Over the rows that both have: the count, and the sums of x[j] - a, of its square, and of the product. */
static void pair_sums(const struct table *t, int64_t j, int64_t k, long double a, long double b, long double s[4])
{
    s[0] = s[1] = s[2] = s[3] = 0;
    for (int64_t i = 0; i < n; i++) {
        long double x = cell(&t->x, i, j) - a, y = cell(&t->x, i, k) - b;
        long double w = t->weights.data ? get(&t->weights, i) : 1;
        if (x == x && y == y)
            s[0] += w, s[1] += w * x, s[2] += w * x * x, s[3] += w * x * y;
    }
}

static long double scatter(const struct table *t, int64_t j, int64_t k)
{
    long double s[4], other[4];
    pair_sums(t, j, k, 1.5, 1.5, s);
    pair_sums(t, k, j, 1.5, 1.5, other);
    return s[3] - s[1] * other[1] / s[0];
}

static void complete_data(int weighted)
{
    struct table t = {.x = random_array(n, m, 0), .threads = 3};
    if (weighted)
        t.weights = random_array(n, 1, 0);
    double *out = guarded(8 * (4 + 2 * m + m * m)), *r = guarded(8 * m * m);
    int accepted = n > 1 && m > 0 && m <= MOST_COLUMNS;
    CHECK(corrshim_moments(&t, 1, out) == accepted && corrshim_pearson(&t, r) == accepted);
    for (int64_t j = 0; accepted && j < m; j++) {
        int64_t k = lrand48() % m;
        CHECK(near(out[4 + 2 * m + j * m + k], scatter(&t, j, k), 1e-13));
        CHECK(near(r[j * m + k], scatter(&t, j, k) / sqrtl(scatter(&t, j, j) * scatter(&t, k, k)), 1e-9));
    }
    if (m == 2 && n > 2 && !weighted) {
        struct array result = random_array(20, 1, 0);
        CHECK(corrshim_line(&t, 1, &result) && near(get(&result, 5), scatter(&t, 0, 1) / scatter(&t, 0, 0), 1e-6));
        CHECK(corrshim_line(&t, 0, &result) && get(&result, 6) == 0);
    }
}

static void data_with_gaps(void)
{
    struct table t = {.x = random_array(n, m, n % 3 ? 0.1 : 0.6), .threads = 3};
    int64_t width = round_up(m, PANEL), *members = guarded(16 * m);
    double *shift = guarded(16 * m), *counts = guarded(8 + 8 * triangle(m)), *chosen = guarded(40 * m);
    double *all = guarded(8 * (2 * m * width + triangle(m)));
    for (int64_t j = 0; j < m; j++) {
        members[j] = j, members[m + j] = lrand48() % (j + 1);
        shift[j] = shift[m + j] = 1.5;
    }
    int accepted = m > 0 && m <= MOST_COLUMNS;
    CHECK(corrshim_shared_rows(&t, counts) == accepted && corrshim_sums_of_all_pairs(&t, shift, all) == accepted);
    CHECK(corrshim_sums_of_chosen_pairs(&t, m, members, shift, chosen) == accepted);
    for (int64_t j = 0; accepted && j < m; j++) {
        int64_t k = members[m + j];
        long double s[4];
        pair_sums(&t, j, k, 1.5, 1.5, s);
        CHECK(counts[1 + triangle(j) + k] == s[0] && near(all[k * width + j], s[1], 1e-13));
        CHECK(near(all[(m + k) * width + j], s[2], 1e-13) && near(all[2 * m * width + triangle(j) + k], s[3], 1e-13));
        CHECK(near(chosen[j], s[1], 1e-13) && near(chosen[2 * m + j], s[2], 1e-13) && near(chosen[4 * m + j], s[3], 1e-13));
    }
}

static corrshim_word integer(int64_t value)
{
    int32_t *place = guarded(4);
    *place = (int32_t)value;
    return CORRSHIM_ADDRESS(place);
}

static corrshim_word reals(int64_t count)
{
    return CORRSHIM_ADDRESS(random_array(count, 1, 0).data);
}

/* A column of whole frequencies, m variables, and a column of weights. */
static corrshim_word with_frequencies(void)
{
    struct array x = random_array(n * (m + 2), 1, 0);
    for (int64_t i = 0; i < n; i++)
        put(&x, i, 0, (double)(1 + i % 3));
    return CORRSHIM_ADDRESS(x.data);
}

static int serve(const char *in_double, const char *in_single, const corrshim_word *words)
{
    static corrshim_word state[CORRSHIM_STATE_WORDS];
    const struct corrshim_gate *gate = corrshim_find_gate(size == 8 ? in_double : in_single, CORRSHIM_PROTOCOL);
    struct corrshim_call call = {.integer_bytes = 4, .arguments = CORRSHIM_ADDRESS(words), .state = CORRSHIM_ADDRESS(state)};
    arrays = 0;
    int served = gate->serve(&call, gate->real_size);
    free((void *)(intptr_t)call.result.word);
    return served;
}

#define SERVE(in_double, in_single, ...) serve(in_double, in_single, (corrshim_word[]){__VA_ARGS__})

static void through_the_gates(void)
{
    corrshim_word centre = CORRSHIM_ADDRESS(n % 2 ? "M" : "Z"), weighted = CORRSHIM_ADDRESS("W");
    int accepted = n > 1 && m > 0 && m <= MOST_COLUMNS;
    arrays = 0;
    CHECK(SERVE("g02baf", "g02bae", integer(n), integer(m), reals(n * m), integer(n), reals(m), reals(m),
                reals(m * m), integer(m), reals(m * m), integer(m), integer(0)) == (accepted && m > 1));
    CHECK(SERVE("g02buf", "g02bue", centre, weighted, integer(n), integer(m), reals(n * m), integer(n), reals(n),
                reals(1), reals(m), reals(triangle(m)), integer(0)) == accepted);
    CHECK(SERVE("g02bxf", "g02bxe", weighted, integer(n), integer(m), reals(n * m), integer(n), reals(n), reals(m),
                reals(m), reals(m * m), integer(m), reals(m * m), integer(0)) == accepted);
    CHECK(SERVE("dcorvc", "corvc", integer(0), integer(n), integer(m), with_frequencies(), integer(n), integer(1),
                integer(m + 2), integer(1), integer(n % 4), reals(m), reals(m * m), integer(m),
                CORRSHIM_ADDRESS(guarded(4 * m * m)), integer(m), integer(0), integer(0), reals(1)) == accepted);
    CHECK(SERVE("imsls_d_covariances", "imsls_f_covariances", n, m, reals(n * m)) == accepted);
    CHECK(SERVE("g02caf", "g02cae", integer(n), reals(n), reals(n), reals(20), integer(0)) == (n > 2));
    CHECK(SERVE("g02bwf", "g02bwe", integer(m), reals(triangle(m)), integer(0)) == (m > 0));
    CHECK(SERVE("g02btf", "g02bte", centre, integer(m), reals(1), reals(m ? 2 * m - 1 : 0), integer(2), reals(1),
                reals(m), reals(triangle(m)), integer(0)) == (m > 0));
    CHECK(SERVE("g02bzf", "g02bze", centre, integer(m), reals(1), reals(m), reals(triangle(m)), reals(1), reals(m),
                reals(triangle(m)), integer(0)) == (m > 0));
}

static void ranks(void)
{
    int32_t *levels = guarded(8 * n), *order = guarded(4 * n);
    int64_t *counts = guarded(48);
    for (int32_t i = 0; i < n; i++)
        order[i] = levels[i] = i, levels[n + i] = (int32_t)n - 1 - i;
    CHECK(corrshim_kendall((size_t)n, 2, levels, order, counts) && counts[3] == -triangle(n - 1));
}

static void try_size(int64_t rows, int64_t columns, int forms)
{
    n = rows, m = columns;
    while (forms--) {
        form++;
        size = form & 1 ? 4 : 8, by_rows = form >> 1 & 1, guard_in_front = form >> 2 & 1;
        arrays = 0;
        complete_data(0);
        complete_data(1);
        data_with_gaps();
        ranks();
        through_the_gates();
    }
}

int main(void)
{
    const struct loops *widest = loops, *variants[] = {&baseline_loops, &eight_lanes, widest, widest};
#ifdef __x86_64__
    if (widest == &avx512_loops)
        variants[3] = &avx2_loops;
#endif
    for (int v = 0; v < 4 - (variants[3] == widest); v++) {
        loops = variants[v];
        srand48(form = 0);
        for (int rows = 0; rows <= 18; rows++)
            for (int columns = 0; columns <= 10; columns++)
                try_size(rows, columns, 8);
        for (int rows = 19; rows <= BLOCK_ROWS + 18; rows++)
            try_size(rows, 2 + rows % 4, 3);
        for (int columns = 11; columns <= PANEL + 3; columns++)
            try_size(21, columns, 3);
        for (int more = -1; more <= 1; more++) {
            try_size(9, MOST_COLUMNS + more, 1);
            try_size(1024 + more, 5, 3);
        }
        try_size(6000, 33, 1);
        try_size(50001, 2, 1);
    }
    puts("finished");
    return 0;
}

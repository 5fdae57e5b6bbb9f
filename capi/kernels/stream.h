/* The process's stream of random numbers, and the routines that draw from it. _core/stream.py explains it. */
#include <stdatomic.h>

#define MODULUS UINT64_C(2147483647)

/* The parts of the word: `_State` of _core/stream.py. GENERATOR holds the generator's number less 1. */
#define NUMBER UINT64_C(0xFFFFFFFF)
#define GENERATOR (UINT64_C(15) << 32)
#define PICKED (UINT64_C(1) << 36)
#define PAUSED (UINT64_C(1) << 37) /* gates decline, until Python has changed the word */
#define BATCH (~UINT64_C(0) << 38)

enum { BATCH_CAPACITY = 8192, MOST_FROM_BATCH = 512 };

static int swap_word(uint64_t expected, uint64_t word);
static uint64_t pause_gates(void);
static _Atomic uint64_t stream_batch[BATCH_CAPACITY];

/* Any release of the package may meet this, so neither its name nor its layout can change. */
struct corrshim_stream {
    _Atomic uint64_t word;
    int (*swap)(uint64_t expected, uint64_t word);
    uint64_t (*pause)(void);
    _Atomic uint64_t *batch; /* the values that are left stand at its end */
    int64_t capacity;
};

CORRSHIM_EXPORT struct corrshim_stream corrshim_stream = {
    0, swap_word, pause_gates, stream_batch, BATCH_CAPACITY};

static int swap_word(uint64_t expected, uint64_t word)
{
    return atomic_compare_exchange_strong(&corrshim_stream.word, &expected, word);
}

static uint64_t pause_gates(void)
{
    return atomic_fetch_or(&corrshim_stream.word, PAUSED) | PAUSED;
}

INLINE int generator_in(uint64_t word)
{
    return (int)((word & GENERATOR) >> 32) + 1;
}

__attribute__((cold)) static uint64_t picked_seed(void)
{
    uint64_t bits = corrshim_time_and_process();
    for (int round = 0; round < 3; round++)
        bits = (bits ^ bits >> 31) * UINT64_C(0x9E3779B97F4A7C15);
    return bits % (MODULUS - 1) + 1;
}

INLINE uint64_t seeded(uint64_t word)
{
    return word & (NUMBER | BATCH) ? word : word | PICKED | picked_seed();
}

static void forget_picked_seed(void)
{
    if (corrshim_stream.word & PICKED)
        corrshim_stream.word &= GENERATOR;
}

__attribute__((constructor)) static void give_children_their_own_seeds(void)
{
    corrshim_in_each_child(forget_picked_seed);
}

static int stream_restart(int64_t seed)
{
    for (uint64_t word; !((word = corrshim_stream.word) & PAUSED);)
        if (swap_word(word, (word & GENERATOR) | (uint64_t)seed))
            return 1;
    return 0;
}

static int stream_seed(const struct array *seed)
{
    for (uint64_t word; !((word = corrshim_stream.word) & (PAUSED | BATCH));) {
        uint64_t known = seeded(word) & ~PICKED;
        if (known == word || swap_word(word, known)) {
            set_integer(seed->data, seed->size, (int64_t)(known & NUMBER));
            return 1;
        }
    }
    return 0;
}

static int stream_choose(int64_t generator)
{
    for (uint64_t word; generator_in(word = corrshim_stream.word) != generator;) {
        if (generator == 7 || word & (PAUSED | BATCH))
            return 0;
        if (swap_word(word, (word & ~GENERATOR) | (uint64_t)(generator - 1) << 32))
            break;
    }
    return 1;
}

/* Values that one call has to itself, as numerators: `Draws` of _core/generators.py. */
struct draws {
    uint64_t multiplier, x; /* the multiplier is 0 if they are copied */
    int is_over_modulus; /* or else over 2**64 */
    uint64_t *next, copied[MOST_FROM_BATCH];
};

INLINE uint64_t jump(uint64_t x, uint64_t multiplier, int64_t steps)
{
    for (; steps; steps >>= 1, multiplier = multiplier * multiplier % MODULUS)
        if (steps & 1)
            x = x * multiplier % MODULUS;
    return x;
}

static int reserve(struct draws *draws, int64_t n)
{
    static const uint64_t multipliers[17] = {[1] = 16807, [3] = 397204094, [5] = 950706376};
    for (uint64_t word; !((word = corrshim_stream.word) & PAUSED);) {
        uint64_t after;
        draws->is_over_modulus = generator_in(word) <= 6;
        draws->multiplier = multipliers[generator_in(word)];
        draws->next = draws->copied;
        if (draws->multiplier) {
            after = seeded(word);
            draws->x = after & NUMBER;
            after = (after & ~NUMBER) | jump(draws->x, draws->multiplier, n);
        } else {
            int64_t left = word & BATCH ? (int64_t)(word & NUMBER) : 0;
            if (n > least(left, MOST_FROM_BATCH))
                return 0;
            /* If Python is replacing these, it has changed the word, and the swap fails. */
            for (int64_t i = 0; i < n; i++)
                draws->copied[i] = stream_batch[BATCH_CAPACITY - left + i];
            after = word - (uint64_t)n;
        }
        if (swap_word(word, after))
            return 1;
    }
    return 0;
}

INLINE uint64_t next_numerator(struct draws *draws)
{
    return draws->multiplier ? (draws->x = draws->x * draws->multiplier % MODULUS) : *draws->next++;
}

/* It stays below 1 when it is rounded to a real of this size. */
INLINE double next_uniform(struct draws *draws, int64_t size)
{
    double u = (double)next_numerator(draws) / (draws->is_over_modulus ? (double)MODULUS : 0x1p64);
    double most = size == 4 ? 1 - 0x1p-24 : 1 - 0x1p-53;
    return u < most ? u : most;
}

/* floor(bound * u), exactly, for a bound below 2**32. */
INLINE int64_t next_below(struct draws *draws, int64_t bound)
{
    uint64_t x = next_numerator(draws), k = (uint64_t)bound;
    return (int64_t)(draws->is_over_modulus ? x * k / MODULUS : ((x >> 32) * k + ((x & NUMBER) * k >> 32)) >> 32);
}

/* The letters are those of uniform, normal and exponential. */
INLINE double next_real(struct draws *draws, char distribution, int64_t size)
{
    double u = next_uniform(draws, distribution == 'U' ? size : 8);
    return distribution == 'U' ? u : distribution == 'N' ? normal_quantile(u) : -log(u);
}

INLINE int stream_reals(char distribution, const struct array *r)
{
    struct draws draws;
    if (!reserve(&draws, r->rows))
        return 0;
    for (int64_t i = 0; i < r->rows; i++)
        put(r, i, 0, next_real(&draws, distribution, r->size));
    return 1;
}

INLINE int stream_real(char distribution, struct corrshim_call *call, int64_t size)
{
    struct draws draws;
    return reserve(&draws, 1) && answer_real(call, next_real(&draws, distribution, size));
}

static int stream_integers(int64_t k, const struct array *ir)
{
    struct draws draws;
    if (!reserve(&draws, ir->rows))
        return 0;
    for (int64_t i = 0; i < ir->rows; i++)
        set_integer(place_of(ir, i, 0), ir->size, next_below(&draws, k) + 1);
    return 1;
}

static int stream_permutation(const struct array *entries)
{
    struct draws draws;
    int64_t size = entries->size;
    if (!reserve(&draws, entries->rows - 1))
        return 0;
    for (int64_t i = 0; i < entries->rows; i++)
        set_integer(place_of(entries, i, 0), size, i + 1);
    for (int64_t m = entries->rows; m > 1; m--) {
        char *last = place_of(entries, m - 1, 0), *other = place_of(entries, next_below(&draws, m), 0);
        int64_t entry = integer_at(last, size);
        set_integer(last, size, integer_at(other, size));
        set_integer(other, size, entry);
    }
    return 1;
}

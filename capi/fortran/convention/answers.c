/* Prints how questions.f90 calls it. Each routine is here under every spelling that we can serve. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define SAY(...) (printf(__VA_ARGS__), (void)fflush(stdout))
#define ONE(type, symbol, parameters, body) \
    type symbol parameters;                 \
    type symbol parameters { body; }
#define EVERY(type, lower, upper, parameters, body) \
    ONE(type, lower, parameters, body)              \
    ONE(type, lower##_, parameters, body)           \
    ONE(type, lower##__, parameters, body)          \
    ONE(type, upper, parameters, body)              \
    ONE(type, upper##_, parameters, body)           \
    ONE(type, upper##__, parameters, body)

/* About 1, but a caller that expects a float finds 2 in the same register. */
static double two_faced(void)
{
    const uint64_t bits = 0x3FF0000040000000;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

EVERY(void, plain, PLAIN, (void), SAY("plain=%s\n", __func__))
EVERY(void, long_name, LONG_NAME, (void), SAY("long_name=%s\n", __func__))
EVERY(void, sizes, SIZES, (const char *n),
      SAY("integer=%d\nreal=%d\ndouble=%d\nreal32=%d\nreal64=%d\n", n[0], n[1], n[2], n[3], n[4]))
EVERY(double, single, SINGLE, (void), return two_faced())
EVERY(void, returned, RETURNED, (const float *value), SAY("result=%s\n", *value > 1.5f ? "float" : "double"))
EVERY(void, lengths, LENGTHS, (const char *text, const void *number, int length),
      (void)text; (void)number; SAY("lengths=%s\n", length == 3 ? "last" : "elsewhere"))

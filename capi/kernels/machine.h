/* The machine constants of both vendors: _nag/support.py and _imsl/support.py. `size` is that of a real. */
#include <float.h>
#include <limits.h>

INLINE double least_real(int64_t size)
{
    return size == 4 ? FLT_MIN : DBL_MIN;
}

INLINE double greatest_real(int64_t size)
{
    return size == 4 ? FLT_MAX : DBL_MAX;
}

INLINE double unit_roundoff(int64_t size)
{
    return (size == 4 ? FLT_EPSILON : DBL_EPSILON) / 2;
}

INLINE double least_safe_real(int64_t size)
{
    return least_real(size) * (1 + 2 * unit_roundoff(size));
}

INLINE int decimal_digits(int64_t size)
{
    return size == 4 ? FLT_DIG : DBL_DIG;
}

INLINE int64_t greatest_integer(const struct corrshim_call *call)
{
    return call->integer_bytes == 4 ? INT32_MAX : INT64_MAX;
}

static double imsl_real_constant(int64_t n, int64_t size)
{
    double gap = unit_roundoff(size);
    double constants[] = {least_real(size), greatest_real(size), gap, 2 * gap, log10(2), NAN, INFINITY, -INFINITY};
    return 1 <= n && n <= 8 ? constants[n - 1] : NAN;
}

/* For n from 0 to 12. */
static int imsl_c_integer_constant(int64_t n)
{
    static const int constants[] = {
        CHAR_BIT, 2, sizeof(short) * CHAR_BIT - 1, SHRT_MAX, sizeof(int) * CHAR_BIT - 1, INT_MAX,
        FLT_RADIX, FLT_MANT_DIG, FLT_MIN_EXP, FLT_MAX_EXP, DBL_MANT_DIG, DBL_MIN_EXP, DBL_MAX_EXP};
    return constants[n];
}

/* For i from 1 to 12. */
static int64_t imsl_fortran_integer_constant(const struct corrshim_call *call, int64_t i)
{
    int64_t bits = call->integer_bytes * CHAR_BIT;
    int64_t constants[] = {bits, call->integer_bytes, 2, bits - 1, greatest_integer(call)};
    return i <= 5 ? constants[i - 1] : imsl_c_integer_constant(i);
}

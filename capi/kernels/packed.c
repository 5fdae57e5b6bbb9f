/* Sums that the caller keeps in packed arrays, worked on in place. The bits are those of Python. */
#include "kernels.h"

/* Up to this order an element is divided by one root, which rounds less than two. */
enum { SMALL = 128 };

/* A value as an element of this size would hold it. */
INLINE double rounded(double value, int64_t size)
{
    return size == 8 ? value : (float)value;
}

INLINE void divide(char *r, int64_t size, int64_t m, const double *restrict scale, int one_root)
{
    double forgiven = 1 + (size == 8 ? 0x1p-42 : 0x1p-19), nearly_one = one_root ? 1 : 1 - 0x1p-52;
    for (int64_t k = 0; k < m; r += ++k * size) {
        for (int64_t j = 0; j < k; j++) {
            double divisor = one_root ? sqrt(scale[j] * scale[k]) : scale[j] * scale[k];
            double value = rounded(real_at(r + j * size, size) / divisor, size);
            int is_rounding = (fabs(value) >= nearly_one) & (fabs(value) <= forgiven);
            set_real(r + j * size, size, is_rounding ? copysign(1, value) : value);
        }
        set_real(r + k * size, size, 1);
    }
}

/* `correlate_packed` of _core/packed.py, where every variance is positive and moderate. */
int correlate_packed(int64_t m, const struct array *r)
{
    SCRATCH(memory);
    double *scale = take(&memory, m);
    if (!scale || r->row_step != r->size)
        return 0;
    for (int64_t j = 0; j < m; j++) {
        double variance = get(r, triangle(j) + j);
        if (!(variance >= 1e-37 && variance <= 1e147))
            return 0;
        scale[j] = m <= SMALL ? variance : sqrt(variance);
    }
    if (r->size == 8)
        m <= SMALL ? divide(r->data, 8, m, scale, 1) : divide(r->data, 8, m, scale, 0);
    else
        m <= SMALL ? divide(r->data, 4, m, scale, 1) : divide(r->data, 4, m, scale, 0);
    return 1;
}

INLINE void add_outer(char *packed, int64_t size, int64_t m, const double *restrict v, double factor)
{
    for (int64_t k = 0; k < m; packed += ++k * size) {
        double scaled = v[k] * factor;
        for (int64_t j = 0; j <= k; j++)
            set_real(packed + j * size, size, real_at(packed + j * size, size) + v[j] * scaled);
    }
}

INLINE void update(int64_t size, double weight, char *mean, char *sums, double added,
                   const struct array *added_mean, const char *added_sums, int centred, double *restrict v)
{
    int64_t m = added_mean->rows;
    double total = weight + added, lighter = added <= weight ? added : weight;
    double share = lighter / total, factor = lighter * ((added <= weight ? weight : added) / total);
    if (weight == 0 && !added_sums)
        memset(sums, 0, (size_t)(triangle(m) * size));
    else if (weight == 0)
        memmove(sums, added_sums, (size_t)(triangle(m) * size));
    else
        for (int64_t at = 0; added_sums && at < triangle(m) * size; at += size)
            set_real(sums + at, size, real_at(sums + at, size) + real_at(added_sums + at, size));
    for (int64_t j = 0; j < m; j++) {
        double new = real_at(place_of(added_mean, j, 0), size);
        double old = weight == 0 ? new : real_at(mean + j * size, size), difference = new - old;
        set_real(mean + j * size, size, added <= weight ? old + difference * share : new - difference * share);
        v[j] = centred ? difference : new;
    }
    if (centred || !added_sums)
        add_outer(sums, size, m, v, centred ? factor : added);
}

/* `absorb` of _core/packed.py. The caller adds up the weights. */
int absorb(double weight, const struct array *mean, const struct array *sums, double added,
           const struct array *added_mean, const struct array *added_sums, int centred)
{
    int64_t m = mean->rows, size = mean->size;
    SCRATCH(memory);
    double *v = take(&memory, m);
    if (!v || mean->row_step != size || sums->row_step != size || (added_sums->data && added_sums->row_step != size))
        return 0;
    if (weight + added == 0) {
        memset(mean->data, 0, (size_t)(m * size));
        memset(sums->data, 0, (size_t)(triangle(m) * size));
    } else if (added != 0 && size == 8) {
        update(8, weight, mean->data, sums->data, added, added_mean, added_sums->data, centred, v);
    } else if (added != 0) {
        update(4, weight, mean->data, sums->data, added, added_mean, added_sums->data, centred, v);
    }
    return 1;
}

/* The way in from _core/kernels.py. */
#include "kernels.h"

#include "../src/arithmetic.h"

#define RETURN_IN_PLAIN_ARITHMETIC(work) \
    host_arithmetic host; \
    enter_plain_arithmetic(&host); \
    int done = (work); \
    leave_plain_arithmetic(&host); \
    return done

uint32_t corrshim_interface(void)
{
    return INTERFACE_CHECKSUM;
}

const char *corrshim_variant(void)
{
    return loops->name;
}

static struct array square(double *data, int64_t m)
{
    return (struct array){(char *)data, 8, m, m, 8 * m, 8};
}

static int copy_moments(const struct table *table, int centred, double *out)
{
    int64_t m = table->x.columns;
    struct moments moments;
    SCRATCH(memory);
    if (!moments_of(table, centred, &memory, &moments))
        return 0;
    const double counts[] = {moments.rows, moments.frequency, moments.weight, moments.weight_sum};
    struct array scatter = square(out + 4 + 2 * m, m);
    memcpy(out, counts, sizeof counts);
    memcpy(out + 4, moments.shift, (size_t)m * sizeof *out);
    memcpy(out + 4 + m, moments.remainder, (size_t)m * sizeof *out);
    store_products(&moments, 1, &scatter);
    return 1;
}

int corrshim_moments(const struct table *table, int centred, double *out)
{
    RETURN_IN_PLAIN_ARITHMETIC(copy_moments(table, centred, out));
}

static int correlate(const struct table *table, double *r)
{
    struct array out = square(r, table->x.columns);
    struct moments moments;
    SCRATCH(memory);
    if (!moments_of(table, 1, &memory, &moments) || !near_ones_are_perfect(table, &moments))
        return 0;
    store_correlations(&moments, &out);
    return 1;
}

int corrshim_pearson(const struct table *table, double *r)
{
    RETURN_IN_PLAIN_ARITHMETIC(correlate(table, r));
}

int corrshim_line(const struct table *points, int constant, const struct array *result)
{
    RETURN_IN_PLAIN_ARITHMETIC(fit_line(points, constant, result));
}

int corrshim_correlate_packed(int64_t m, const struct array *r)
{
    RETURN_IN_PLAIN_ARITHMETIC(correlate_packed(m, r));
}

int corrshim_absorb(double weight, const struct array *mean, const struct array *sums, double added,
                    const struct array *added_mean, const struct array *added_sums, int centred)
{
    RETURN_IN_PLAIN_ARITHMETIC(absorb(weight, mean, sums, added, added_mean, added_sums, centred));
}

static int apply(double (*function)(double), int64_t n, double *values)
{
    for (int64_t i = 0; i < n; i++)
        values[i] = function(values[i]);
    return 1;
}

int corrshim_normal_cdf(int64_t n, double *values)
{
    RETURN_IN_PLAIN_ARITHMETIC(apply(normal_cdf, n, values));
}

static int are_probabilities(int64_t n, const double *values)
{
    int64_t i = 0;
    while (i < n && 0 < values[i] && values[i] < 1)
        i++;
    return i == n;
}

int corrshim_normal_quantile(int64_t n, double *values)
{
    RETURN_IN_PLAIN_ARITHMETIC(are_probabilities(n, values) && apply(normal_quantile, n, values));
}

int corrshim_log(int64_t n, double *values)
{
    RETURN_IN_PLAIN_ARITHMETIC(apply(log, n, values));
}

/* Comes with the size of what the pass keeps in its buffer behind the block itself. */
static int sum_with_gaps(struct pass pass, double *sums)
{
    pass.buffer_size += (pass.table->x.columns + 1) * stride_for(BLOCK_ROWS);
    if (pass.table->x.columns < 1 || pass.table->x.columns > MOST_COLUMNS)
        return 0;
    RETURN_IN_PLAIN_ARITHMETIC(sum_rows(&pass, sums));
}

int corrshim_shared_rows(const struct table *table, double *sums)
{
    int64_t m = table->x.columns, bits = m * BLOCK_ROWS / 64;
    return sum_with_gaps((struct pass){loops->add_shared_rows, table, NULL, 1 + triangle(m), bits, 0, NULL}, sums);
}

int corrshim_sums_of_all_pairs(const struct table *table, const double *shift, double *sums)
{
    int64_t m = table->x.columns, count = 2 * m * round_up(m, PANEL) + triangle(m);
    int64_t panel_and_gaps = PANEL * BLOCK_ROWS + m + m * BLOCK_ROWS / 8;
    return sum_with_gaps((struct pass){loops->add_all_pairs, table, shift, count, panel_and_gaps, 0, NULL}, sums);
}

int corrshim_sums_of_chosen_pairs(const struct table *table, int64_t pairs, const int64_t *members,
                                  const double *shift, double *sums)
{
    return sum_with_gaps((struct pass){loops->add_chosen_pairs, table, shift, 5 * pairs, 0, pairs, members}, sums);
}

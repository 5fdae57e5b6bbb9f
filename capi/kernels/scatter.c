/* Means and the scatter matrix of complete data: the pass and the test of _core/moments/scatter.py.
 * Start here, at `moments_of`.
 */
#include "kernels.h"

static const double LEAST_SQUARES = 1e-250, MOST_SQUARES = 1e285, LEAST_WEIGHT = 1e-20, MOST_WEIGHT = 1e20;
static const double MOST_CANCELLED = 2.0 / 3;

INLINE double median(double a, double b, double c)
{
    double low = a < b ? a : b, high = a > b ? a : b, rest = high < c ? high : c;
    return low > rest ? low : rest;
}

/* Tukey's ninther of the values at nine offsets: nearly their median, with no sorting. NaN if one is. */
INLINE double ninther(const char *start, const int64_t offset[9], int64_t size)
{
    double v[9];
    for (int i = 0; i < 9; i++)
        if (isnan(v[i] = real_at(start + offset[i], size)))
            return NAN;
    return median(median(v[0], v[3], v[6]), median(v[1], v[4], v[7]), median(v[2], v[5], v[8]));
}

static int is_constant(const char *column, const struct array *x)
{
    int64_t i = 1;
    while (i < x->rows && real_at(column + i * x->row_step, x->size) == real_at(column, x->size))
        i++;
    return i == x->rows;
}

/* One of each column's own values, so that whole numbers give exact sums. A second pass over a long table
 * costs more, so there the sample is larger. Returns 0 if the pass is sure to fail. */
static int choose_shifts(const struct table *table, double *shift)
{
    static const int64_t in_a_row[9] = {0, 8, 16, 24, 32, 40, 48, 56, 64};
    int64_t n = table->x.rows, step = table->x.row_step, size = table->x.size, offset[9];
    for (int i = 0; i < 9; i++)
        offset[i] = (int64_t)((uint64_t)(i * n) / 9) * step;
    for (int64_t j = 0; j < table->x.columns; j++) {
        const char *column = column_of(table, j);
        if (n <= BLOCK_ROWS) {
            shift[j] = ninther(column, offset, size);
        } else {
            double sample[9];
            for (int i = 0; i < 9; i++)
                sample[i] = ninther(column + i * n / 81 * step, offset, size);
            shift[j] = ninther((char *)sample, in_a_row, 8);
        }
        if (isnan(shift[j]) || is_constant(column, &table->x))
            return 0;
    }
    return 1;
}

/* Move a shift to the first value that is near the mean. Some value lies within one standard deviation,
 * and the test allows the root of two; the bound between them leaves room for rounding on both sides. */
static int move_shift(const struct table *table, int64_t j, double step, double mean_square, double *shift)
{
    double mean = *shift + step, variance = mean_square - step * step;
    for (int64_t i = 0; i < table->x.rows; i++) {
        *shift = real_at(column_of(table, j) + i * table->x.row_step, table->x.size);
        if ((*shift - mean) * (*shift - mean) <= 1.25 * variance)
            return 1;
    }
    return 0;
}

/* The pass over the data, and one more if a shift proves too far from its mean. Returns 0 if the sums fail
 * their test. `sums` receives the counts, then the packed products of m + 1 columns. The last column is the
 * root of the weight, so its products are the m weighted sums of the deviations, and the sum of the weights.
 */
static int accurate_sums(const struct table *table, int centred, double *shift, double *sums)
{
    int64_t m = table->x.columns;
    const double *products = sums + COUNTS, *linear = products + triangle(m);
    struct pass pass = {loops->add_products, table, shift, COUNTS + triangle(m + 1),
                        (m + 1) * stride_for(least(table->x.rows, BLOCK_ROWS)), 0, NULL};
    for (int turn = 0; turn < 2; turn++) {
        if (!sum_rows(&pass, sums))
            return 0;
        double weight_sum = linear[m];
        int accurate = 1;
        if (!(weight_sum > LEAST_WEIGHT && weight_sum < MOST_WEIGHT))
            return 0;
        for (int64_t j = 0; j < m; j++) {
            double squares = products[triangle(j) + j], step = linear[j] / weight_sum;
            if (!(squares > LEAST_SQUARES && squares < MOST_SQUARES))
                return 0;
            if (centred && step * linear[j] > MOST_CANCELLED * squares) {
                accurate = 0;
                if (!move_shift(table, j, step, squares / weight_sum, &shift[j]))
                    return 0;
            }
        }
        if (accurate)
            return 1;
    }
    return 0;
}

static int has_bad_factor(const struct array *factors)
{
    int bad = 0;
    for (int64_t i = 0; factors->data && i < factors->rows; i++)
        bad |= !(get(factors, i) >= 0 && get(factors, i) < INFINITY);
    return bad;
}

/* Whether fractional frequencies sum to under 2.5, or to nearly a whole number and a half. The order of
 * addition could then change a rounded count or the test for two observations, so Python decides.
 */
static int is_on_an_edge(const struct array *frequencies, double sum)
{
    int may_be = frequencies->data && (sum < 2.5 || fabs(sum - floor(sum) - 0.5) < 1e-12 * sum);
    for (int64_t i = 0; may_be && i < frequencies->rows; i++)
        if (get(frequencies, i) != floor(get(frequencies, i)))
            return 1;
    return 0;
}

/* Fill `moments` with the means and the packed scatter matrix, or return 0 to decline. Unless `centred`, the
 * products are about zero. The arrays lie in `memory`.
 */
int moments_of(const struct table *table, int centred, struct scratch *memory, struct moments *moments)
{
    int64_t m = table->x.columns;
    if (table->x.rows < 1 || m < 1 || m > MOST_COLUMNS)
        return 0;
    if (has_bad_factor(&table->frequencies) || has_bad_factor(&table->weights)) /* before x is touched */
        return 0;
    double *shift = take(memory, 2 * m + COUNTS + triangle(m + 1));
    if (!shift)
        return 0;
    double *root = shift + m, *sums = root + m, *products = sums + COUNTS, *linear = products + triangle(m);
    if (!centred)
        memset(shift, 0, (size_t)m * sizeof *shift);
    if ((centred && !choose_shifts(table, shift)) || !accurate_sums(table, centred, shift, sums))
        return 0;
    if (is_on_an_edge(&table->frequencies, sums[1]))
        return 0;

    double weight_sum = linear[m];
    for (int64_t k = m - 1; k >= 0; k--) {
        double own = centred ? linear[k] : 0;
        for (int64_t j = 0; centred && j <= k; j++)
            products[triangle(k) + j] -= linear[j] * own / weight_sum;
        root[k] = sqrt(products[triangle(k) + k]);
        linear[k] = own / weight_sum;
    }
    *moments = (struct moments){sums[0], sums[1], sums[2], weight_sum, m, shift, linear, products, root};
    return 1;
}

INLINE double deviation_at(const struct table *table, const struct moments *moments, int64_t i, int64_t j)
{
    double x = real_at(column_of(table, j) + i * table->x.row_step, table->x.size);
    return x - moments->shift[j] - moments->remainder[j];
}

/* |u - v|^2 of _core/moments/perfect.py. */
static double squared_distance(const struct table *table, const struct moments *moments, int64_t j, int64_t k)
{
    double product = moments->products[triangle(k) + j], sum = 0;
    double slope = copysign(moments->root[k] / moments->root[j], product);
    if (fabs(product) == squares_of(moments, j) && fabs(product) == squares_of(moments, k))
        return 0;
    for (int64_t i = 0; i < table->x.rows; i++) {
        double difference = deviation_at(table, moments, i, k) - slope * deviation_at(table, moments, i, j);
        double frequency = table->frequencies.data ? get(&table->frequencies, i) : 1;
        sum += frequency * (table->weights.data ? get(&table->weights, i) : 1) * difference * difference;
    }
    return sum / squares_of(moments, k);
}

/* Whether every coefficient next to 1 or -1 rounds to it. Each column is compared with the first such one. */
int near_ones_are_perfect(const struct table *table, const struct moments *moments)
{
    uint16_t leader[MOST_COLUMNS];
    for (int64_t k = 0; k < moments->columns; k++) {
        double least_product = (NEARLY_PERFECT - 0x1p-50) * moments->root[k];
        leader[k] = (uint16_t)k;
        for (int64_t j = 0; j < k; j++) {
            if (fabs(moments->products[triangle(k) + j]) < least_product * moments->root[j])
                continue;
            if (leader[k] == k && squared_distance(table, moments, j, k) <= 0x1p-56)
                leader[k] = (uint16_t)j;
            if (leader[k] != leader[j])
                return 0;
        }
    }
    return 1;
}

void store_means(const struct moments *moments, const struct array *out)
{
    for (int64_t j = 0; j < moments->columns; j++)
        put(out, j, 0, moments->shift[j] + moments->remainder[j]);
}

void store_deviations(const struct moments *moments, double divisor, const struct array *out)
{
    for (int64_t j = 0; j < moments->columns; j++)
        put(out, j, 0, sqrt(squares_of(moments, j) / divisor));
}

void store_products(const struct moments *moments, double divisor, const struct array *out)
{
    for (int64_t k = 0; k < moments->columns; k++)
        for (int64_t j = 0; j <= k; j++) {
            double value = moments->products[triangle(k) + j] / divisor;
            put(out, j, k, value);
            put(out, k, j, value);
        }
}

void store_correlations(const struct moments *moments, const struct array *out)
{
    for (int64_t k = 0; k < moments->columns; k++) {
        for (int64_t j = 0; j < k; j++) {
            double r = correlation_of(moments, j, k);
            put(out, j, k, r);
            put(out, k, j, r);
        }
        put(out, k, k, 1);
    }
}

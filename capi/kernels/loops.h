/* The inner loops, in the vector extensions of GCC and Clang. Each variant's file defines these names and
 * includes this one:
 *
 *   LANES          how many doubles a vector holds
 *   TILE           how many columns are multiplied by as many others at once; their sums fill the registers
 *   TARGET         the attribute that lets a function use such vectors
 *   MULTIPLY_ADD   a * b + c, fused if the processor can
 *   VARIANT, NAME  the `struct loops` to define, and its name
 */
#include "kernels.h"

typedef double vector __attribute__((vector_size(8 * LANES), aligned(1), may_alias));

#define EACH(index, count) _Pragma("GCC unroll 8") for (int index = 0; index < (count); index++)
#define AT(place) (*(vector *)(place))

INLINE TARGET double total(vector v)
{
    double half[LANES / 2];
    EACH(lane, LANES / 2) half[lane] = v[lane] + v[lane + LANES / 2];
    for (int width = LANES / 4; width; width /= 2)
        for (int lane = 0; lane < width; lane++)
            half[lane] += half[lane + width];
    return half[0];
}

/* The next values of a column. If fewer are left than fill a vector, the last is repeated. */
INLINE TARGET vector gather(const char *place, int64_t step, int64_t size, int64_t left)
{
    vector v = {0};
    if (step == 8 && size == 8 && left >= LANES)
        return AT(place);
    EACH(lane, LANES) v[lane] = real_at(place + least(lane, left - 1) * step, size);
    return v;
}

/* 1 for each row that is left, and then `beyond`. */
INLINE TARGET vector ones(int64_t left, double beyond)
{
    vector v = {0};
    EACH(lane, LANES) v[lane] = lane < left ? 1 : beyond;
    return v;
}

INLINE TARGET void shift_rows(const struct table *table, const double *shift, int64_t start, int64_t rows,
                              double *buffer, int64_t step, int64_t size)
{
    int64_t m = table->x.columns, stride = stride_for(rows), whole = rows & -LANES;
    const double *factor = buffer + m * stride;
    /* Data that lies by rows is taken a few rows at a time, so that they stay in the cache. */
    int64_t run = step == size ? BLOCK_ROWS : 16;
    for (int64_t first = 0; first < rows; first += run)
        for (int64_t j = 0; j < m; j++) {
            const char *x = column_of(table, j) + start * step;
            double *d = buffer + j * stride, own = shift[j];
            int64_t i = first;
            for (; i < least(first + run, whole); i += LANES)
                AT(d + i) = (gather(x + i * step, step, size, LANES) - own) * AT(factor + i);
            if (i < least(first + run, rows))
                AT(d + i) = (gather(x + i * step, step, size, rows - i) - own) * AT(factor + i);
        }
}

/* Fill the buffer's first m columns with (x - shift) times the column after them, in whole vectors. */
static TARGET void load_block(const struct table *table, const double *shift, int64_t start, int64_t rows,
                              double *buffer)
{
    const struct table own = *table; /* which no store can alter */
    int64_t step = own.x.row_step;
    if (own.x.size == 8 && step == 8)
        shift_rows(&own, shift, start, rows, buffer, 8, 8);
    else if (own.x.size == 8)
        shift_rows(&own, shift, start, rows, buffer, step, 8);
    else if (step == 4)
        shift_rows(&own, shift, start, rows, buffer, 4, 4);
    else
        shift_rows(&own, shift, start, rows, buffer, step, 4);
}

INLINE TARGET void fill_with_ones(double *column, int64_t rows, double beyond)
{
    int64_t i = 0;
    for (; i + LANES <= rows; i += LANES)
        AT(column + i) = ones(LANES, beyond);
    if (i < rows)
        AT(column + i) = ones(rows - i, beyond);
}

/* The roots of frequency times weight, and the three counts. */
static TARGET void load_weights(const struct table *table, int64_t start, int64_t rows, double *root,
                                double *counts)
{
    const struct array *factors[] = {&table->frequencies, &table->weights};
    vector sums[COUNTS] = {{0}};
    for (int64_t i = 0; i < rows; i += LANES) {
        vector product = ones(rows - i, 0), roots = product, positive = {0};
        EACH(which, 2) {
            const struct array *factor = factors[which];
            if (factor->data) {
                vector v = gather(place_of(factor, start + i, 0), factor->row_step, factor->size, rows - i);
                product *= v;
                EACH(lane, LANES) v[lane] = sqrt(v[lane]);
                roots *= v;
            }
            sums[1 + which] += product;
        }
        EACH(lane, LANES) positive[lane] = roots[lane] > 0;
        sums[0] += positive;
        AT(root + i) = roots;
    }
    EACH(which, COUNTS) counts[which] += total(sums[which]);
}

/* The products of TILE columns from j on with as many from k on. Each lane sums its own rows. */
INLINE TARGET void add_tile(const double *buffer, int64_t rows, int64_t columns, int64_t j, int64_t k,
                            int on_diagonal, double *packed)
{
    const double *left[TILE], *right[TILE];
    vector sums[TILE][TILE];
    EACH(a, TILE) {
        left[a] = buffer + (j + a) * stride_for(rows);
        right[a] = buffer + least(k + a, columns - 1) * stride_for(rows);
        EACH(b, TILE) sums[a][b] = (vector){0};
    }
    for (int64_t i = 0; i < rows; i += LANES)
        EACH(a, TILE) EACH(b, TILE)
            if (!on_diagonal || a <= b)
                sums[a][b] = MULTIPLY_ADD(AT((on_diagonal ? right : left)[a] + i), AT(right[b] + i), sums[a][b]);
    EACH(b, TILE) EACH(a, TILE)
        if (k + b < columns && (!on_diagonal || a <= b))
            packed[triangle(k + b) + j + a] += total(sums[a][b]);
}

/* Ask for some cache lines of the block at `start`, counted in the order in which they lie. */
INLINE void prefetch(const struct table *table, int64_t start, int64_t first, int64_t count)
{
    int64_t size = table->x.size, per_column = BLOCK_ROWS * size / 64, shift = size == 8 ? 5 : 4;
    const char *by_rows = place_of(&table->x, start, 0);
    for (int64_t line = first; line < least(first + count, table->x.columns * per_column); line++)
        if (table->x.row_step == size)
            __builtin_prefetch(column_of(table, line >> shift) + start * size + (line & (per_column - 1)) * 64);
        else
            __builtin_prefetch(by_rows + line * 64);
}

/* Meanwhile the next block comes from memory, a little with each tile. */
static TARGET void multiply_columns(const struct table *table, int64_t start, const double *buffer, int64_t rows,
                                    int64_t columns, double *packed)
{
    int64_t line = 0, lines = 0;
    if (start + 2 * BLOCK_ROWS <= table->x.rows)
        lines = 1 + table->x.columns * BLOCK_ROWS * table->x.size / 64 / triangle((columns + TILE - 1) / TILE);
    for (int64_t k = 0; k < columns; k += TILE)
        for (int64_t j = 0; j <= k; j += TILE, line += lines) {
            if (lines)
                prefetch(table, start + BLOCK_ROWS, line, lines);
            if (j < k)
                add_tile(buffer, rows, columns, j, k, 0, packed);
            else
                add_tile(buffer, rows, columns, k, k, 1, packed);
        }
}

/* Adds the three counts, then the packed products of m + 1 columns. The last is the root of the weight, so
 * that its products are the linear sums and the sum of the weights. Gives up at a NaN. */
static TARGET int add_products(const struct pass *pass, int64_t start, int64_t rows, double *buffer, double *sums)
{
    const struct table *table = pass->table;
    int64_t m = table->x.columns;
    double *root = buffer + m * stride_for(rows);
    if (table->frequencies.data || table->weights.data) {
        load_weights(table, start, rows, root, sums);
    } else {
        fill_with_ones(root, rows, 0);
        EACH(which, COUNTS) sums[which] += (double)rows;
    }
    load_block(table, pass->shift, start, rows, buffer);
    multiply_columns(table, start, buffer, rows, m + 1, sums + COUNTS);
    for (int64_t j = 0; j < m; j++)
        if (isnan(sums[COUNTS + triangle(m) + j]))
            return 0;
    return 1;
}

/* Store x, and y - intercept - slope * x as if in twice the precision: `_residuals` of _core/line.py. */
static TARGET void residuals(const struct table *points, double slope, double intercept, double *x_out,
                             double *residual_out)
{
    const double splitter = 0x1p27 + 1, high = slope * splitter - (slope * splitter - slope), low = slope - high;
    int64_t n = points->x.rows, step = points->x.row_step, size = points->x.size;
    const char *xs = column_of(points, 0), *ys = column_of(points, 1);
    for (int64_t i = 0; i < n; i += LANES) {
        vector x = gather(xs + i * step, step, size, n - i), y = gather(ys + i * step, step, size, n - i);
        vector x_high = x * splitter - (x * splitter - x), x_low = x - x_high;
        vector product = slope * x, difference = y - product, moved = difference - y;
        vector product_error = ((x_high * high - product) + x_high * low + x_low * high) + x_low * low;
        vector difference_error = (y - (difference - moved)) - (product + moved);
        AT(x_out + i) = x;
        AT(residual_out + i) = (difference - intercept) + (difference_error - product_error);
    }
}

#include "loops_with_gaps.h"

const struct loops VARIANT = {NAME, add_products, add_shared_rows, add_all_pairs, add_chosen_pairs, residuals};

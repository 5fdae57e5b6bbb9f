/* The part of loops.h for pairwise deletion: the passes of _core/moments/pairwise.py, without weights. */

typedef uint64_t mask __attribute__((vector_size(8 * LANES)));

/* The values as they are, with NaN at the gaps and beyond the last row. */
INLINE TARGET void load_unshifted(const struct table *table, int64_t start, int64_t rows, double *buffer)
{
    static const double zeros[MOST_COLUMNS];
    fill_with_ones(buffer + table->x.columns * stride_for(rows), rows, NAN);
    load_block(table, zeros, start, rows, buffer);
}

/* Adds the number of rows that have a gap, then, packed, the number of rows that each pair shares. */
static TARGET int add_shared_rows(const struct pass *pass, int64_t start, int64_t rows, double *buffer,
                                  double *sums)
{
    enum { WORDS = BLOCK_ROWS / 64 };
    typedef uint64_t bits __attribute__((may_alias));
    int64_t m = pass->table->x.columns, stride = stride_for(rows);
    bits *present = (bits *)(buffer + (m + 1) * stride); /* `corrshim_shared_rows` makes room */
    load_unshifted(pass->table, start, rows, buffer);
    sums[0] += (double)rows;
    for (int word = 0; word < WORDS; word++) {
        uint64_t complete = ~(uint64_t)0;
        for (int64_t j = 0; j < m; j++) {
            mask found = {0}, bit = {0};
            EACH(lane, LANES) bit[lane] = 1u << lane;
            uint64_t all = 0;
            for (int64_t i = 64 * word; i < least(rows, 64 * word + 64); i += LANES) {
                vector v = AT(buffer + j * stride + i);
                found |= (mask)(v == v) & bit;
                bit <<= LANES;
            }
            EACH(lane, LANES) all |= found[lane];
            complete &= present[j * WORDS + word] = all;
        }
        sums[0] -= __builtin_popcountll(complete);
    }
    for (int64_t k = 0; k < m; k++)
        for (int64_t j = 0; j <= k; j++) {
            int shared = 0;
            EACH(word, WORDS) shared += __builtin_popcountll(present[j * WORDS + word] & present[k * WORDS + word]);
            sums[1 + triangle(k) + j] += shared;
        }
    return 1;
}

enum { VECTORS = 4, WIDTH = VECTORS * LANES };
_Static_assert(PANEL % WIDTH == 0, "the buffer has room for PANEL columns by rows");

/* Sums of d and of its square for WIDTH columns. */
struct column_sums {
    vector linear[VECTORS], squares[VECTORS];
};

/* In short runs, since repeated values make the errors of a long one add up. */
INLINE TARGET struct column_sums sums_over(const double *by_rows, const uint8_t *list, int64_t count)
{
    enum { RUN = 48 };
    struct column_sums sums, run;
    EACH(v, VECTORS) sums.linear[v] = sums.squares[v] = (vector){0};
    for (int64_t first = 0; first < count; first += RUN) {
        EACH(v, VECTORS) run.linear[v] = run.squares[v] = (vector){0};
        for (int64_t i = first; i < least(first + RUN, count); i++)
            EACH(v, VECTORS) {
                vector d = AT(by_rows + list[i] * WIDTH + v * LANES);
                run.linear[v] += d;
                run.squares[v] = MULTIPLY_ADD(d, d, run.squares[v]);
            }
        EACH(v, VECTORS) sums.linear[v] += run.linear[v], sums.squares[v] += run.squares[v];
    }
    return sums;
}

/* The sums over the rows where another column is present: the totals less those over its few gaps, unless
 * that would cancel. `order` lists the rows of its gaps, and then the others. */
INLINE TARGET struct column_sums sums_beside(const double *by_rows, const struct column_sums *totals,
                                             const uint8_t *order, int64_t gaps, int64_t rows)
{
    if (2 * gaps <= rows) {
        struct column_sums sums = sums_over(by_rows, order, gaps);
        mask cancels = {0};
        uint64_t any = 0;
        EACH(v, VECTORS) {
            cancels |= (mask)(sums.squares[v] > 0.5 * totals->squares[v]);
            sums.linear[v] = totals->linear[v] - sums.linear[v];
            sums.squares[v] = totals->squares[v] - sums.squares[v];
        }
        EACH(lane, LANES) any |= cancels[lane];
        if (!any)
            return sums;
    }
    return sums_over(by_rows, order + gaps, rows - gaps);
}

/* Adds the sums of d, then those of its square, then the packed products. The first two have m rows of
 * round_up(m, PANEL), and [k, j] is about column j, in the rows that it shares with k. */
static TARGET int add_all_pairs(const struct pass *pass, int64_t start, int64_t rows, double *buffer,
                                double *sums)
{
    int64_t m = pass->table->x.columns, stride = stride_for(rows), width = round_up(m, PANEL);
    double *squares = sums + m * width, *products = squares + m * width;
    /* `corrshim_sums_of_all_pairs` makes room for these three behind the block. */
    double *by_rows = buffer + (m + 1) * stride, *gaps = by_rows + PANEL * BLOCK_ROWS;
    uint8_t *orders = (uint8_t *)(gaps + m);

    fill_with_ones(buffer + m * stride, rows, 0);
    load_block(pass->table, pass->shift, start, rows, buffer);
    for (int64_t j = 0; j < m; j++) {
        double *d = buffer + j * stride;
        uint8_t *order = orders + j * BLOCK_ROWS;
        int64_t found = 0;
        for (int64_t i = 0; i < rows; i++) {
            order[found] = order[rows - 1 - (i - found)] = (uint8_t)i;
            found += d[i] != d[i];
        }
        gaps[j] = (double)found;
        for (int64_t i = 0; i < rows; i += LANES)
            AT(d + i) = (vector)((mask)AT(d + i) & (mask)(AT(d + i) == AT(d + i)));
    }
    multiply_columns(pass->table, start, buffer, rows, m, products);

    for (int64_t first = 0; first < m; first += WIDTH) {
        struct column_sums totals;
        for (int j = 0; j < WIDTH; j++) {
            const double *d = buffer + least(first + j, m - 1) * stride;
            vector linear = {0}, square = {0};
            for (int64_t i = 0; i < rows; i += LANES) {
                linear += AT(d + i);
                square = MULTIPLY_ADD(AT(d + i), AT(d + i), square);
                EACH(lane, LANES) by_rows[(i + lane) * WIDTH + j] = d[i + lane];
            }
            if (!isfinite(total(square)))
                return 0;
            totals.linear[j / LANES][j % LANES] = total(linear);
            totals.squares[j / LANES][j % LANES] = total(square);
        }
        for (int64_t k = 0; k < m; k++) {
            struct column_sums own = sums_beside(by_rows, &totals, orders + k * BLOCK_ROWS, (int64_t)gaps[k], rows);
            EACH(v, VECTORS) {
                AT(sums + k * width + first + v * LANES) += own.linear[v];
                AT(squares + k * width + first + v * LANES) += own.squares[v];
            }
        }
    }
    return 1;
}

/* `members` and `shift` hold the pairs' first columns, and then their second. Adds five rows of one sum for
 * each pair: of the first d, of the second, of their two squares, and of their product. */
static TARGET int add_chosen_pairs(const struct pass *pass, int64_t start, int64_t rows, double *buffer,
                                   double *sums)
{
    int64_t pairs = pass->pairs, stride = stride_for(rows);
    load_unshifted(pass->table, start, rows, buffer);
    for (int64_t pair = 0; pair < pairs; pair++) {
        const double *x = buffer + pass->members[pair] * stride, *y = buffer + pass->members[pairs + pair] * stride;
        double x_shift = pass->shift[pair], y_shift = pass->shift[pairs + pair];
        vector own[5] = {{0}};
        for (int64_t i = 0; i < rows; i += LANES) {
            vector dx = AT(x + i) - x_shift, dy = AT(y + i) - y_shift;
            mask shared = (mask)(dx == dx) & (mask)(dy == dy);
            dx = (vector)((mask)dx & shared);
            dy = (vector)((mask)dy & shared);
            own[0] += dx;
            own[1] += dy;
            own[2] = MULTIPLY_ADD(dx, dx, own[2]);
            own[3] = MULTIPLY_ADD(dy, dy, own[3]);
            own[4] = MULTIPLY_ADD(dx, dy, own[4]);
        }
        EACH(which, 5) sums[which * pairs + pair] += total(own[which]);
    }
    return 1;
}

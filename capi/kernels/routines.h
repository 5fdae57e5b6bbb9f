/* The ordinary case of each vendor routine that has a gate: what `kernel=` in its declaration names.
 * Results are stored last, and in the order of the Python body, in case two of them share an array.
 */

INLINE struct table table_of(const struct array *x, const struct array *frequencies, const struct array *weights)
{
    return (struct table){*x, *frequencies, *weights, NULL, threads};
}

/* Single precision cannot tell a nearly perfect coefficient from a perfect one. */
INLINE int can_correlate(const struct table *table, const struct moments *moments, const struct array *r)
{
    return r->size == 4 || near_ones_are_perfect(table, moments);
}

/* NAG */

/* G02BAF, or G02BDF unless `centred`: from x (n, m) to xbar and std (m), and ssp and r (m, m). */
static int summarize(const struct array *x, const struct array *xbar, const struct array *std,
                     const struct array *ssp, const struct array *r, int centred)
{
    struct table table = table_of(x, &ABSENT, &ABSENT);
    struct moments moments, about_zero, *sums = centred ? &moments : &about_zero;
    SCRATCH(memory);
    SCRATCH(more_memory);
    if (!moments_of(&table, 1, &memory, &moments) || !(centred || moments_of(&table, 0, &more_memory, sums)))
        return 0;
    if (!can_correlate(&table, sums, r))
        return 0;
    store_means(&moments, xbar);
    store_deviations(&moments, moments.rows - 1, std);
    store_products(sums, 1, ssp);
    store_correlations(sums, r);
    return 1;
}

static int packed_sums(const struct array *x, const struct array *wt, const struct array *sw,
                       const struct array *wmean, const struct array *c, int centred)
{
    struct table table = table_of(x, &ABSENT, wt);
    struct moments moments, about_zero, *sums = centred ? &moments : &about_zero;
    SCRATCH(memory);
    SCRATCH(more_memory);
    if (!moments_of(&table, 1, &memory, &moments) || !(centred || moments_of(&table, 0, &more_memory, sums)))
        return 0;
    store_means(&moments, wmean);
    for (int64_t i = 0; i < c->rows; i++)
        put(c, i, 0, sums->products[i]);
    put(sw, 0, 0, moments.weight);
    return 1;
}

INLINE int running_sums(const struct array *sw, const struct array *mean, const struct array *sums, double added,
                        const struct array *added_mean, const struct array *added_sums, int centred)
{
    double weight = get(sw, 0);
    if (!(weight + added < 1e38) || !absorb(weight, mean, sums, added, added_mean, added_sums, centred))
        return 0;
    put(sw, 0, 0, weight + added);
    return 1;
}

/* `flags`, if present, chooses the variables. */
static int nag_covariances(const struct array *x, const struct array *flags, const struct array *wt,
                           const struct array *sw, const struct array *xbar, const struct array *std,
                           const struct array *v, const struct array *r, int counts_rows)
{
    struct table table = table_of(x, &ABSENT, wt);
    struct moments moments;
    int32_t chosen[MOST_COLUMNS];
    SCRATCH(memory);
    if (flags->data) {
        table.chosen = chosen;
        table.x.columns = 0;
        for (int32_t j = 0; j < x->columns; j++) {
            int64_t flag = integer_at(place_of(flags, j, 0), flags->size);
            if (flag < 0 || (flag && table.x.columns == MOST_COLUMNS))
                return 0;
            if (flag)
                chosen[table.x.columns++] = j;
        }
    }
    if (!moments_of(&table, 1, &memory, &moments) || !can_correlate(&table, &moments, r))
        return 0;
    double divisor = (counts_rows ? moments.rows : moments.weight) - 1;
    if (divisor < 0.25) /* Python judges whether this is only rounding */
        return 0;
    store_means(&moments, xbar);
    store_deviations(&moments, divisor, std);
    store_products(&moments, divisor, v);
    store_correlations(&moments, r);
    if (sw->data)
        put(sw, 0, 0, moments.weight);
    return 1;
}

static int straight_line(const struct array *x, const struct array *y, const struct array *result, int constant)
{
    struct table points = table_of(x, &ABSENT, &ABSENT);
    points.x.columns = 2;
    points.x.column_step = (intptr_t)y->data - (intptr_t)x->data;
    return fit_line(&points, constant, result);
}

INLINE void clear_ifail(corrshim_word ifail, const struct corrshim_call *call)
{
    if (ifail && integer_at(pointer(ifail), call->integer_bytes) != 0) /* a literal 0 cannot be written */
        set_integer(pointer(ifail), call->integer_bytes, 0);
}

static void clear_fail(corrshim_word fail, struct corrshim_call *call, int handler_offset, const char *message)
{
    if (!fail)
        return;
    set_integer(pointer(fail), sizeof(int), 0);
    if ((call->handler = integer_at(pointer(fail) + handler_offset, sizeof(void *)))) {
        call->handler_form = CORRSHIM_NAG_HANDLER;
        strcpy(call->handler_name, pointer(call->name));
        strcpy(call->handler_message, message);
    }
}

/* IMSL */

/* One library's part of the thread's state: `Status` of _imsl/convention.py. */
struct status {
    corrshim_word code, severity, next_place;
};

INLINE void clear_status(struct status *status)
{
    status->code = status->severity = status->next_place = 0;
}

static void fill(const struct array *integers, int64_t value)
{
    for (int64_t k = 0; integers->data && k < integers->columns; k++)
        for (int64_t j = 0; j < integers->rows; j++)
            set_integer(place_of(integers, j, k), integers->size, value);
}

/* On complete data all the missing-value methods agree. `matrix` is `Matrix` of _imsl/missing_values.py. */
static int imsl_covariances(struct table table, int64_t matrix, const struct array *cov, const struct array *means,
                            const struct array *incidence, const struct array *observations,
                            const struct array *missing, const struct array *sum_of_weights)
{
    enum { COVARIANCE, SSCP, CORRELATION, STDEV_CORRELATION };
    struct moments moments;
    SCRATCH(memory);
    if (!moments_of(&table, 1, &memory, &moments) || moments.frequency < 2 || moments.frequency > 2e9)
        return 0;
    for (int64_t j = 0; cov->size == 4 && j < moments.columns; j++)
        if (squares_of(&moments, j) > 1e38) /* a result that overflows has a warning */
            return 0;
    if (matrix >= CORRELATION && !can_correlate(&table, &moments, cov))
        return 0;
    if (matrix >= CORRELATION)
        store_correlations(&moments, cov);
    else
        store_products(&moments, matrix == SSCP ? 1 : moments.frequency - 1, cov);
    if (matrix == STDEV_CORRELATION) {
        struct array diagonal = *cov;
        diagonal.row_step += cov->column_step;
        store_deviations(&moments, moments.frequency - 1, &diagonal);
    }
    if (means->data)
        store_means(&moments, means);
    fill(incidence, (int64_t)(moments.frequency + 0.5));
    fill(observations, (int64_t)(moments.frequency + 0.5));
    fill(missing, 0);
    if (sum_of_weights->data)
        put(sum_of_weights, 0, 0, moments.weight);
    return 1;
}

/* Column `number` of x, counted from 1. 0 means none. */
INLINE struct array numbered_column(const struct array *x, int64_t number)
{
    return number ? (struct array){place_of(x, 0, number - 1), x->size, x->rows, 1, x->row_step, 0} : ABSENT;
}

/* Addresses that share a count only cost time. Pages that are never written take no memory. */
static _Atomic uint32_t *finished_at(int64_t address)
{
    static _Atomic uint32_t counts[1048573];
    return &counts[(uint64_t)address / 4 % (sizeof counts / sizeof *counts)];
}

void corrshim_count_finished(int64_t address, int change)
{
    *finished_at(address) += (uint32_t)change;
}

static int corvc(const struct status *status, const struct array *x, int64_t ifrq, int64_t iwt, int64_t icopt,
                 const struct array *xmean, const struct array *cov, const struct array *incd,
                 const struct array *nobs, const struct array *nmiss, const struct array *sumwt)
{
    struct array frequencies = numbered_column(x, ifrq), weights = numbered_column(x, iwt);
    struct table table = table_of(x, &frequencies, &weights);
    int32_t chosen[MOST_COLUMNS];
    /* If this COV may hold a finished analysis, Python must forget it. */
    corrshim_word place = status->next_place ? status->next_place : CORRSHIM_ADDRESS(cov->data);
    if (*finished_at(place) || cov->rows > MOST_COLUMNS)
        return 0;
    table.chosen = chosen;
    table.x.columns = 0;
    for (int32_t j = 0; j < x->columns; j++)
        if (j + 1 != ifrq && j + 1 != iwt)
            chosen[table.x.columns++] = j;
    return imsl_covariances(table, icopt, cov, xmean, incd, nobs, nmiss, sumwt);
}

/* What stands beside those calls in a loop */

INLINE int answer(struct corrshim_call *call, corrshim_word value)
{
    call->result.word = value;
    return 1;
}

INLINE int answer_real(struct corrshim_call *call, double value)
{
    call->result.real = value;
    return 1;
}

INLINE int locate(struct status *status, const struct array *first)
{
    status->next_place = CORRSHIM_ADDRESS(first->data);
    return 1;
}

INLINE int resize_block(struct corrshim_call *call, corrshim_word block, corrshim_word bytes)
{
    return bytes > 0 && answer(call, CORRSHIM_ADDRESS(heap_of(call)->realloc(pointer(block), (size_t)bytes)));
}

INLINE int free_block(struct corrshim_call *call, corrshim_word block)
{
    heap_of(call)->free(pointer(block));
    return 1;
}

INLINE int free_and_clear(struct corrshim_call *call, const struct array *holder)
{
    if (holder->data) {
        free_block(call, integer_at(holder->data, holder->size));
        set_integer(holder->data, holder->size, 0);
    }
    return 1;
}

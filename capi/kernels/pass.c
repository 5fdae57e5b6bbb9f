/* One pass over a table: blocks of rows are added up in a tree, whose branches the threads share.
 *
 * The shape of the tree depends on the number of rows alone, so any number of threads gives the same bits.
 */
#include "kernels.h"

#include <stdatomic.h>

enum { LEAF_ROWS = 8 * BLOCK_ROWS, BRANCH_ROWS = 4 * BLOCK_ROWS, MOST_BRANCHES = 24 };
_Static_assert((int)MOST_BRANCHES <= CORRSHIM_MOST_THREADS, "each may get a thread");
/* About as many multiplications as repay starting a thread. */
static const double WORK_FOR_A_THREAD = 4e6;

struct tree {
    const struct pass *pass;
    int64_t branches, depth;
    double *sums; /* of each branch */
    atomic_int next, finished;
};

static void add(int64_t count, double *restrict sums, const double *restrict more)
{
    for (int64_t i = 0; i < count; i++)
        sums[i] += more[i];
}

static int sum_leaf(const struct pass *pass, int64_t start, int64_t stop, double *buffer, double *sums)
{
    memset(sums, 0, (size_t)pass->sum_count * sizeof *sums);
    for (; start < stop; start += BLOCK_ROWS)
        if (!pass->add_block(pass, start, least(BLOCK_ROWS, stop - start), buffer, sums))
            return 0;
    return 1;
}

/* `spare` has room for the sums of each level below this one. */
static int sum_branch(const struct pass *pass, int64_t start, int64_t stop, double *buffer, double *spare,
                      double *sums)
{
    if (stop - start <= LEAF_ROWS)
        return sum_leaf(pass, start, stop, buffer, sums);
    int64_t middle = start + round_up((stop - start + 1) / 2, BLOCK_ROWS);
    if (!sum_branch(pass, start, middle, buffer, spare, sums) ||
        !sum_branch(pass, middle, stop, buffer, spare + pass->sum_count, spare))
        return 0;
    add(pass->sum_count, sums, spare);
    return 1;
}

static int64_t first_row(const struct tree *tree, int64_t branch)
{
    int64_t rows = tree->pass->table->x.rows;
    return least(round_up(rows * branch / tree->branches, BLOCK_ROWS), rows);
}

static void *take_branches(void *shared)
{
    struct tree *tree = shared;
    const struct pass *pass = tree->pass;
    SCRATCH(memory);
    double *buffer = take(&memory, pass->buffer_size + tree->depth * pass->sum_count);
    for (int branch; buffer && (branch = tree->next++) < tree->branches;) {
        if (sum_branch(pass, first_row(tree, branch), first_row(tree, branch + 1), buffer,
                       buffer + pass->buffer_size, tree->sums + branch * pass->sum_count))
            tree->finished++;
        else
            tree->next = MOST_BRANCHES;
    }
    return NULL;
}

static int sum_tree(const struct pass *pass, struct scratch *memory, double *sums)
{
    const struct table *table = pass->table;
    int64_t rows = table->x.rows, count = pass->sum_count;
    struct tree tree = {.pass = pass, .branches = least((rows - 1) / BRANCH_ROWS + 1, MOST_BRANCHES)};
    while ((int64_t)LEAF_ROWS << tree.depth < rows / tree.branches + 2 * BLOCK_ROWS)
        tree.depth++;
    double work = (double)rows * (double)(count + 16 * table->x.columns);
    int64_t useful = least(tree.branches, 1 + (int64_t)(work / WORK_FOR_A_THREAD));
    if ((useful > 1 && !table->threads) || !(tree.sums = take(memory, tree.branches * count)))
        return 0;
    if (useful > 1 && table->threads > 1)
        corrshim_share((int)least(useful, table->threads), take_branches, &tree);
    else
        take_branches(&tree);
    if (tree.finished < tree.branches)
        return 0;
    for (int64_t step = 1; step < tree.branches; step *= 2)
        for (int64_t branch = 0; branch + step < tree.branches; branch += 2 * step)
            add(count, tree.sums + branch * count, tree.sums + (branch + step) * count);
    memcpy(sums, tree.sums, (size_t)count * sizeof *sums);
    return 1;
}

int sum_rows(const struct pass *pass, double *sums)
{
    SCRATCH(memory);
    if (pass->table->x.rows > BRANCH_ROWS)
        return sum_tree(pass, &memory, sums);
    double *buffer = take(&memory, pass->buffer_size);
    return buffer && sum_leaf(pass, 0, pass->table->x.rows, buffer, sums);
}

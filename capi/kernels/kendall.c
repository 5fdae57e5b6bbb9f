/* The counts behind Kendall's tau. _core/rank/kendall.py gets the same from NumPy where this is not built.
 *
 * Rows are visited in order of x, and a tree says at once how many of the earlier rows have a smaller y,
 * less how many have a greater one. It has one layer for each digit of y. A node holds that balance for
 * every value of the digit, so a query is one load per layer, and an insertion one short vector addition.
 */
#include "kernels.h"

enum { BITS = 3, RADIX = 1 << BITS, MOST_LAYERS = 31 / BITS + 1 };

/* Half a node. GCC and Clang map this to any processor; left to itself, GCC adds one number at a time. */
typedef int32_t Four __attribute__((vector_size(16), aligned(4), may_alias));

typedef struct {
    int layers;
    int32_t *layer[MOST_LAYERS];
    int32_t *seen; /* how many rows have each value */
} Tree;

static size_t layer_size(size_t values, int layer)
{
    return ((values >> (BITS * layer)) | (RADIX - 1)) + 1;
}

static size_t tree_size(size_t values)
{
    size_t size = values;
    for (int layer = 0; layer < MOST_LAYERS; layer++)
        size += layer_size(values, layer);
    return size;
}

static Tree empty_tree(int32_t *memory, size_t values)
{
    Tree tree = {0, {NULL}, memory};
    for (size_t rest = values - 1; rest; rest >>= BITS) {
        tree.layer[tree.layers] = tree.seen;
        tree.seen += layer_size(values, tree.layers++);
    }
    memset(memory, 0, (tree.seen + values - memory) * sizeof *memory);
    return tree;
}

static inline int64_t balance(const Tree *tree, uint32_t y)
{
    int64_t sum = 0;
    for (int layer = 0; layer < tree->layers; layer++, y >>= BITS)
        sum += tree->layer[layer][y];
    return sum;
}

/* Returns the balance of y, which its own insertion does not change. */
static inline int64_t insert(const Tree *tree, uint32_t y)
{
    static const int32_t signs[2 * RADIX - 1] = {-1, -1, -1, -1, -1, -1, -1, 0, 1, 1, 1, 1, 1, 1, 1};
    int64_t sum = 0;
    for (int layer = 0; layer < tree->layers; layer++, y >>= BITS) {
        Four *node = (Four *)(tree->layer[layer] + y / RADIX * RADIX);
        const Four *sign = (const Four *)(signs + (RADIX - 1 - y % RADIX));
        sum += tree->layer[layer][y];
        node[0] += sign[0];
        node[1] += sign[1];
    }
    return sum;
}

static void count_pair(size_t rows, const int32_t *x, const int32_t *y, const Tree *tree, int64_t *counts)
{
    int64_t score = 0, untied_x = 0, untied_y = 0;
    for (size_t start = 0, end; start < rows; start = end) {
        end = start + 1;
        if (end == rows || x[end] != x[start]) {
            untied_x += (int64_t)start;
            untied_y += (int64_t)start - tree->seen[y[start]]++;
            score += insert(tree, y[start]);
            continue;
        }
        /* Rows that tie in x must not meet each other, so all are looked up before any is inserted. */
        for (end = start; end < rows && x[end] == x[start]; end++)
            score += balance(tree, y[end]);
        for (size_t i = start; i < end; i++) {
            untied_x += (int64_t)start;
            untied_y += (int64_t)i - tree->seen[y[i]]++;
            insert(tree, y[i]);
        }
    }
    counts[0] = score;
    counts[1] = untied_x;
    counts[2] = untied_y;
}

/* Compare the first of `columns` columns with each of them. A column is `rows` levels, each less than `rows`
 * and negative at a gap; `order` sorts the first. `counts` gets three numbers for each column: concordant
 * less discordant pairs of rows, pairs not tied in the first column, and pairs not tied in the other.
 * Returns 0 if there is not enough memory.
 */
int corrshim_kendall(size_t rows, size_t columns, const int32_t *levels, const int32_t *order, int64_t *counts)
{
    size_t room = tree_size(rows);
    int32_t *memory = calloc(room + 2 * rows + RADIX, sizeof *memory);
    if (!memory)
        return 0;
    /* No node across two cache lines. */
    int32_t *nodes = memory + -((uintptr_t)memory / sizeof *memory) % RADIX;
    int32_t *x = nodes + room, *y = x + rows;
    for (size_t k = 0; k < columns; k++) {
        const int32_t *other = levels + k * rows;
        size_t shared = 0;
        int32_t greatest = 0;
        for (size_t i = 0; i < rows; i++) {
            int32_t first = levels[order[i]], second = other[order[i]];
            x[shared] = first;
            y[shared] = second;
            shared += (first | second) >= 0;
            greatest = second > greatest ? second : greatest;
        }
        Tree tree = empty_tree(nodes, (size_t)greatest + 1);
        count_pair(shared, x, y, &tree, counts + 3 * k);
    }
    free(memory);
    return 1;
}

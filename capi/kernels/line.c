/* `fit_line` of _core/line.py, for data of moderate size and a fit that is short of perfect. */
#include "kernels.h"

#include <float.h>

struct line {
    double slope, intercept, residual;
};

static int is_moderate(const struct moments *sums)
{
    return sums->root[0] > 1e-50 && sums->root[0] < 1e50 && sums->root[1] > 1e-50 && sums->root[1] < 1e50;
}

/* The sums about zero have a mean of 0, which puts the line through the origin. */
static struct line line_of(const struct moments *sums)
{
    double slope = sums->products[1] / squares_of(sums, 0);
    double mean_x = sums->shift[0] + sums->remainder[0], mean_y = sums->shift[1] + sums->remainder[1];
    return (struct line){slope, mean_y - slope * mean_x, squares_of(sums, 1) - slope * sums->products[1]};
}

/* Fit the residuals of a first line in their turn. `reach` bounds |y| + |slope * x|. */
static int refine(const struct table *points, int constant, double reach, struct line *line)
{
    int64_t n = points->x.rows, stride = stride_for(n);
    struct moments sums;
    SCRATCH(copy);
    SCRATCH(memory);
    double *x = take(&copy, 2 * stride);
    if (!x)
        return 0;
    loops->residuals(points, line->slope, line->intercept, x, x + stride);
    struct table table = {.x = {(char *)x, 8, n, 2, 8, 8 * stride}, .threads = points->threads};
    if (!moments_of(&table, constant, &memory, &sums) || !is_moderate(&sums))
        return 0;
    struct line step = line_of(&sums);
    double noise = 0x1p-46 * reach; /* a fit within some dozens of last bits may need exact arithmetic */
    *line = (struct line){line->slope + step.slope, line->intercept + step.intercept, step.residual};
    return step.residual > 0x1p-12 * squares_of(&sums, 1) + (double)n * noise * noise;
}

/* The 20 results come in the order of the fields of `Line`. */
int fit_line(const struct table *points, int constant, const struct array *result)
{
    struct moments moments, about_zero, *sums = constant ? &moments : &about_zero;
    SCRATCH(memory);
    SCRATCH(more_memory);
    if (!moments_of(points, 1, &memory, &moments) || !is_moderate(&moments))
        return 0;
    if (!near_ones_are_perfect(points, &moments))
        return 0;
    if (!constant && !(moments_of(points, 0, &more_memory, sums) && is_moderate(sums)))
        return 0;
    double n = moments.rows, sxx = squares_of(sums, 0), syy = squares_of(sums, 1);
    double mean_x = moments.shift[0] + moments.remainder[0], mean_y = moments.shift[1] + moments.remainder[1];
    struct line line = line_of(sums);
    double reach = fabs(mean_y) + moments.root[1] + fabs(line.slope) * (fabs(mean_x) + moments.root[0]);
    if (!refine(points, constant, reach, &line))
        return 0;

    double explained = line.residual < syy / 2 ? syy - line.residual : line.slope * line.slope * sxx;
    double freedom = n - constant - 1, variance = line.residual / freedom, f = explained / variance;
    double slope_error = sqrt(variance / sxx);
    double intercept_error = constant ? sqrt(variance * (1 / n + mean_x * mean_x / sxx)) : 0;
    double slope_t = line.slope / slope_error, intercept_t = constant ? line.intercept / intercept_error : 0;
    if (!(f + fabs(slope_t) + fabs(intercept_t) < FLT_MAX))
        return 0;
    const double values[20] = {
        mean_x, mean_y, sqrt(squares_of(&moments, 0) / (n - 1)), sqrt(squares_of(&moments, 1) / (n - 1)),
        correlation_of(&moments, 0, 1),
        line.slope, line.intercept, slope_error, intercept_error, slope_t, intercept_t,
        explained, 1, explained, f, line.residual, freedom, variance, syy, n - constant,
    };
    for (int i = 0; i < 20; i++)
        put(result, i, 0, values[i]);
    return 1;
}

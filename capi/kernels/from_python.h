/* What _core/kernels.py calls. cffi reads this file too, so it has no # lines.
 *
 * A kernel returns 1, or declines: it returns 0, and has written nothing that the caller keeps.
 */

enum { MOST_COLUMNS = 256 }; /* BLAS is as quick on a wider table */
enum { PANEL = 32 }; /* the most columns that a pass over all pairs takes at a time */

/* A matrix; or with one column a vector; or with one row too a scalar. */
struct array {
    char *data; /* NULL if the argument is absent */
    int64_t size; /* of an element: 4 or 8 bytes */
    int64_t rows, columns;
    int64_t row_step, column_step; /* in bytes */
};

struct table {
    struct array x, frequencies, weights;
    const int32_t *chosen; /* which columns of the data the x.columns are, or NULL for the first */
    int64_t threads; /* the most to use; 0 to decline any table that is large enough for several */
};

/* A checksum of this file, as it was when the library was built. */
uint32_t corrshim_interface(void);
const char *corrshim_variant(void);

/* The four counts of `struct moments`, the shifts (m), the remainders (m), and the scatter (m, m). */
int corrshim_moments(const struct table *table, int centred, double *out);
int corrshim_pearson(const struct table *table, double *r);
int corrshim_line(const struct table *points, int constant, const struct array *result);

int corrshim_correlate_packed(int64_t m, const struct array *r);
int corrshim_absorb(double weight, const struct array *mean, const struct array *sums, double added,
                    const struct array *added_mean, const struct array *added_sums, int centred);

/* In place. The quantiles are declined unless all the values lie between 0 and 1. */
int corrshim_normal_cdf(int64_t n, double *values);
int corrshim_normal_quantile(int64_t n, double *values);

int corrshim_log(int64_t n, double *values); /* in place */

/* CORVC's gate declines a COV at an address whose count is not 0. */
void corrshim_count_finished(int64_t address, int change);

/* For tables with gaps and no weights. loops_with_gaps.h says what is stored in `sums`. */
int corrshim_shared_rows(const struct table *table, double *sums);
int corrshim_sums_of_all_pairs(const struct table *table, const double *shift, double *sums);
int corrshim_sums_of_chosen_pairs(const struct table *table, int64_t pairs, const int64_t *members,
                                  const double *shift, double *sums);

int corrshim_kendall(size_t rows, size_t columns, const int32_t *levels, const int32_t *order, int64_t *counts);

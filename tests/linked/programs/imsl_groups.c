/* Pooled and partial covariances. With SINGLE defined it calls the float routines. */
#include "guard.h"
#include <limits.h>
#include <pthread.h>

#ifdef SINGLE
typedef float real;
#define pooled(...) imsls_f_pooled_covariances(__VA_ARGS__, 0)
#define partial(...) imsls_f_partial_covariances(__VA_ARGS__, 0)
#else
typedef double real;
#define pooled(...) imsls_d_pooled_covariances(__VA_ARGS__, 0)
#define partial(...) imsls_d_partial_covariances(__VA_ARGS__, 0)
#endif

#define CLOSE(a, b) (fabs((a) - (b)) <= (sizeof(real) == sizeof(float) ? 2e-7 : 1e-14) * fabs((double)(b)))
#define OUTCOME(type, code) CHECK(imsls_error_type() == (type) && imsls_error_code() == (code))
#define FAILS(type, code, result) (CHECK((result) == NULL), OUTCOME(type, code))

/* Within the groups, the sums of squares are 16 and 20, and the sum of products 8. */
#define GROUPED 0, 2, 1, 2, -1, 1, 4, 5, 1, 10, 7, 2, 12, 6, 2, 14, 8, 2
/* Holding the first variable fixed leaves variances of 4 and a covariance of 2. */
#define MATRIX 4, 2, 4, 2, 5, 4, 4, 4, 8

static void check_pooled(const real *s)
{
    CHECK(s && imsls_error_code() == 0);
    CHECK(CLOSE(s[0], 4) && CLOSE(s[1], 2) && s[2] == s[1] && CLOSE(s[3], 5));
}

static void pooled_within_bounds(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        /* Group, y, x, frequency, weight. */
        real *x = INPUT(real, 1, 2, 0, 2, 1.25, 1, -1, 2, 2, 1.25, 1, 5, 4, 2, 1.25, 2, 7, 10, 2, 1.25, 2, 6, 12, 2,
                        1.25, 2, 8, 14, 2, 1.25, 2, NAN, 0, 1, 1);
        real *s = OUTPUT(real, -1, -1, -1, -1), *u = OUTPUT(real, -1, -1, -1, -1);
        real *means = OUTPUT(real, -1, -1, -1, -1), *weights = OUTPUT(real, -1, -1);
        int *counts = OUTPUT(int, -1, -1), *missing = OUTPUT(int, -1);
        CHECK(s == pooled(7, 2, x, 2, IMSLS_X_COL_DIM, 5, IMSLS_X_INDICES, 0, INPUT(int, 2, 1), 3, 4,
                          IMSLS_ROWS_ADD, IMSLS_GROUP_COUNTS_USER, counts, IMSLS_SUM_WEIGHTS_USER, weights,
                          IMSLS_MEANS_USER, means, IMSLS_U_USER, u, IMSLS_N_ROWS_MISSING, missing,
                          IMSLS_RETURN_USER, s));
        check_pooled(s);
        CHECK(counts[0] == 6 && counts[1] == 6 && weights[0] == 7.5 && weights[1] == 7.5 && *missing == 1);
        CHECK(CLOSE(means[0], 2) && CLOSE(means[1], 2) && CLOSE(means[2], 12) && CLOSE(means[3], 7));
        CHECK(CLOSE(u[0], 2) && u[1] == 0 && CLOSE(u[2], 1) && CLOSE(u[3], 2));

        /* The last row has no padding. */
        pooled(2, 1, INPUT(real, 1, 1, NAN, 5, 1), 1, IMSLS_X_COL_DIM, 3, IMSLS_RETURN_USER, s = OUTPUT(real, -1));
        CHECK(*s == 8);
    }
}

static void pooled_allocated(void)
{
    real *means, *weights, *u;
    int *counts;
    real *s = pooled(6, 2, INPUT(real, GROUPED), 2, IMSLS_GROUP_COUNTS, &counts, IMSLS_SUM_WEIGHTS, &weights,
                     IMSLS_MEANS, &means, IMSLS_U, &u);
    check_pooled(s);
    CHECK(counts[1] == 3 && weights[1] == 3 && CLOSE(means[3], 7) && CLOSE(u[3], 2));
    free(s), free(counts), free(weights), imsls_free(means), imsls_free(u);
}

static void *row_by_row(void *unused)
{
    real x[] = {GROUPED}, extra[] = {3, 9, 2}, s[4];
    pooled(0, 2, NULL, 2, IMSLS_IDO, 1, IMSLS_RETURN_USER, s);
    pooled(1, 2, extra, 2, IMSLS_IDO, 2, IMSLS_RETURN_USER, s);
    for (int i = 0; i < 6; i++)
        pooled(1, 2, x + 3 * i, 2, IMSLS_IDO, 2, IMSLS_RETURN_USER, s);
    pooled(1, 2, extra, 2, IMSLS_IDO, 2, IMSLS_ROWS_DELETE, IMSLS_RETURN_USER, s);
    check_pooled(pooled(0, 2, untouchable(), 2, IMSLS_IDO, 3, IMSLS_RETURN_USER, s));
    return unused;
}

static void pooled_in_pieces_in_each_thread(void)
{
    real x[] = {GROUPED}, s[4];
    pthread_t threads[3];
    pooled(4, 2, x, 2, IMSLS_IDO, 1, IMSLS_RETURN_USER, s);
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_create(&threads[i], NULL, row_by_row, NULL) == 0);
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
    check_pooled(pooled(2, 2, x + 12, 2, IMSLS_IDO, 3, IMSLS_RETURN_USER, s));
}

static void partial_within_bounds(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        real *x = INPUT(real, 5, NAN, 2, 4, NAN, NAN, NAN, NAN, 2, NAN, 4, 4, 4, NAN, 4, 8);
        real *r = OUTPUT(real, -1, -1, -1, -1), *p = OUTPUT(real, -1, -1, -1, -1);
        int *df = OUTPUT(int, -1);
        CHECK(r == partial(1, 2, x, IMSLS_X_COL_DIM, 4, IMSLS_X_INDICES, INPUT(int, 0, -1, 1, 0),
                           IMSLS_PARTIAL_CORR, IMSLS_TEST_USER, 3, df, p, IMSLS_RETURN_USER, r));
        /* On one degree of freedom, p = 2 acos(r) / pi. */
        CHECK(r[0] == 1 && CLOSE(r[1], 0.5) && *df == 2 && p[0] == 0 && CLOSE(p[1], 2. / 3) && p[2] == p[1]);

        r = partial(1, 2, INPUT(real, MATRIX), IMSLS_PARTIAL_COV, IMSLS_TEST, 4, df, &p);
        CHECK(r[0] == 4 && r[1] == 2 && r[2] == 2 && r[3] == 4 && *df == 3 && CLOSE(p[2], 0.5));
        free(r), free(p);
    }
}

static void errors_write_nothing(void)
{
    real *never = untouchable(), *x = INPUT(real, GROUPED);
    FAILS(IMSLS_TERMINAL, 150, pooled(6, 2, NULL, 2));
    FAILS(IMSLS_TERMINAL, 104, pooled(6, 2, x, 2, IMSLS_X_INDICES, 2, NULL, -1, -1));
    FAILS(IMSLS_TERMINAL, 104, pooled(6, 2, x, 2, IMSLS_U, NULL));
    FAILS(IMSLS_TERMINAL, 132, pooled(INT_MAX, INT_MAX, never, INT_MAX));
    FAILS(IMSLS_TERMINAL, 20651, pooled(6, 2, never, 2, IMSLS_X_INDICES, 2, INPUT(int, 1, 1), -1, -1));
    FAILS(IMSLS_FATAL, 20646, pooled(6, 2, never, 2, IMSLS_IDO, 3, IMSLS_MEANS, never, IMSLS_RETURN_USER, never));
    FAILS(IMSLS_FATAL, 11057, pooled(6, 1, x, 2, IMSLS_X_COL_DIM, 3, IMSLS_X_INDICES, 2, INPUT(int, 0), -1, 1,
                                     IMSLS_GROUP_COUNTS, never, IMSLS_RETURN_USER, never));
    FAILS(IMSLS_TERMINAL, 150, partial(1, 2, NULL));
    FAILS(IMSLS_TERMINAL, 104, partial(1, 2, never, IMSLS_TEST_USER, 9, NULL, never));
    FAILS(IMSLS_TERMINAL, 20644, partial(INT_MAX, INT_MAX, never, IMSLS_X_COL_DIM, 3));
    FAILS(IMSLS_TERMINAL, 132, partial(INT_MAX, INT_MAX, never));
    FAILS(IMSLS_TERMINAL, 20640, partial(1, 2, never, IMSLS_X_INDICES, INPUT(int, 0, 0, 0)));
    FAILS(IMSLS_FATAL, 20641, partial(1, 1, INPUT(real, 1, 2, 2, 1), IMSLS_TEST, 9, never, never));
}

static void warnings_leave_results(void)
{
    real *p = NULL, *s = pooled(7, 2, INPUT(real, GROUPED, 1, 1, 0), 2);
    int df;
    OUTCOME(IMSLS_WARNING, 20652);
    CHECK(CLOSE(s[0], 4));
    s = partial(1, 2, INPUT(real, MATRIX), IMSLS_TEST, 2, &df, &p);
    OUTCOME(IMSLS_WARNING, 20642);
    CHECK(s[1] == 2 && df == 1 && isnan(p[1]) && !signbit(p[1]));
}

static void keyword_numbers(void)
{
    CHECK(IMSLS_X_INDICES == 20443 && IMSLS_PARTIAL_COV == 20691 && IMSLS_PARTIAL_CORR == 20690);
    CHECK(IMSLS_TEST == 20692 && IMSLS_TEST_USER == 20693 && IMSLS_U == 15180 && IMSLS_U_USER == 15280);
    CHECK(IMSLS_IDO == 20440 && IMSLS_ROWS_ADD == 20441 && IMSLS_ROWS_DELETE == 20442);
    CHECK(IMSLS_GROUP_COUNTS == 12090 && IMSLS_GROUP_COUNTS_USER == 12100 && IMSLS_SUM_WEIGHTS_USER == 20820);
}

int main(int argc, char **argv)
{
    keep_going_quietly();
    SCENARIO(pooled_within_bounds);
    SCENARIO(pooled_allocated);
    SCENARIO(pooled_in_pieces_in_each_thread);
    SCENARIO(partial_within_bounds);
    SCENARIO(errors_write_nothing);
    SCENARIO(warnings_leave_results);
    SCENARIO(keyword_numbers);
    return 2;
}

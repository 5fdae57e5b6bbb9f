/* Built twice: with SINGLE defined it calls the float routines, and otherwise the double ones. */
#include "guard.h"
#include <limits.h>

#ifdef SINGLE
typedef float real;
#define covariances imsls_f_covariances
#define write_matrix imsls_f_write_matrix
#else
typedef double real;
#define covariances imsls_d_covariances
#define write_matrix imsls_d_write_matrix
#endif

static real *never;

#define CLOSE(a, b) (fabs((a) - (b)) <= (sizeof(real) == sizeof(float) ? 1e-7 : 1e-14) * fabs((double)(b)))
#define ERROR_IS(type, code) CHECK(imsls_error_code() == (code) && imsls_error_type() == (type))
#define OUTPUTS IMSLS_RETURN_USER, never, IMSLS_MEANS, never, IMSLS_SUM_WEIGHTS, never
#define FAILS(type, code, ...) (CHECK(covariances(__VA_ARGS__, 0) == NULL), ERROR_IS(type, code))
#define REFUSED(code, ...) FAILS(IMSLS_TERMINAL, code, __VA_ARGS__, OUTPUTS)
#define NOT_PRINTED(code, ...) (write_matrix("t", __VA_ARGS__, 0), ERROR_IS(IMSLS_TERMINAL, code))

static void sizes(void)
{
    REFUSED(11002, 0, 2, never);
    REFUSED(11002, INT_MIN, 2, never);
    REFUSED(30099, 5, 0, never);
    REFUSED(11116, 5, 2, never, IMSLS_X_COL_DIM, 1);
    REFUSED(11116, 5, 2, never, IMSLS_X_COL_DIM, -2);
    REFUSED(11116, 5, 2, never, IMSLS_COVARIANCE_COL_DIM, 1);
    NOT_PRINTED(620, 0, 2, never);
    NOT_PRINTED(621, 2, 0, never);
    NOT_PRINTED(11116, 2, 2, never, IMSLS_A_COL_DIM, 1);
}

static void overflowing_sizes(void)
{
    REFUSED(132, INT_MAX, INT_MAX, never);
    REFUSED(132, INT_MAX, 2, never, IMSLS_X_COL_DIM, INT_MAX);
    FAILS(IMSLS_TERMINAL, 132, 1, INT_MAX, never);
    NOT_PRINTED(132, INT_MAX, INT_MAX, never);
}

static void keywords(void)
{
    REFUSED(103, 5, 2, never, 12345);
    REFUSED(103, 5, 2, never, IMSLS_PRINT_UPPER);
    REFUSED(103, 5, 2, never, IMSLS_MEANS_USER, never, -1);
    REFUSED(10016, 5, 2, never, IMSLS_CORRELATION_MATRIX, IMSLS_CORRECTED_SSCP_MATRIX);
    REFUSED(10016, 5, 2, never, IMSLS_VARIANCE_COVARIANCE_MATRIX, IMSLS_STDEV_CORRELATION_MATRIX);
    REFUSED(132, 5, 2, never, IMSLS_MISSING_VALUE_METHOD, 4);
    REFUSED(132, 5, 2, never, IMSLS_MISSING_VALUE_METHOD, -1);
    NOT_PRINTED(103, 2, 2, never, IMSLS_CORRELATION_MATRIX);
    NOT_PRINTED(10013, 2, 2, never, IMSLS_PRINT_UPPER, IMSLS_PRINT_LOWER);
    NOT_PRINTED(10014, 2, 2, never, IMSLS_ROW_NUMBER, IMSLS_NO_ROW_LABELS);
    NOT_PRINTED(10015, 2, 2, never, IMSLS_COL_NUMBER_ZERO, IMSLS_NO_COL_LABELS);
}

static void null_pointers(void)
{
    int taking_pointers[] = {
        IMSLS_INCIDENCE_MATRIX, IMSLS_INCIDENCE_MATRIX_USER, IMSLS_N_OBSERVATIONS, IMSLS_MEANS,
        IMSLS_MEANS_USER,       IMSLS_FREQUENCIES,           IMSLS_WEIGHTS,        IMSLS_SUM_WEIGHTS,
        IMSLS_N_ROWS_MISSING,   IMSLS_RETURN_USER,
    };
    REFUSED(150, 5, 2, NULL);
    for (size_t i = 0; i < COUNT(taking_pointers); i++)
        FAILS(IMSLS_TERMINAL, 104, 5, 2, never, taking_pointers[i], NULL);
    NOT_PRINTED(150, 2, 2, NULL);
    NOT_PRINTED(104, 2, 2, never, IMSLS_WRITE_FORMAT, NULL);
    NOT_PRINTED(104, 2, 2, never, IMSLS_ROW_LABELS, NULL);
    imsls_page(IMSLS_GET_PAGE_WIDTH, NULL);
    ERROR_IS(IMSLS_TERMINAL, 150);
    imsls_output_file(IMSLS_GET_OUTPUT_FILE, NULL, 0);
    ERROR_IS(IMSLS_TERMINAL, 104);
    imsls_error_options(IMSLS_GET_STOP, IMSLS_FATAL, NULL, 0);
    ERROR_IS(IMSLS_TERMINAL, 104);
}

static void negative_weights(void)
{
    FAILS(IMSLS_FATAL, 11055, 3, 2, never, IMSLS_FREQUENCIES, INPUT(real, 1, 1, -1), OUTPUTS);
    FAILS(IMSLS_FATAL, 11057, 3, 2, never, IMSLS_WEIGHTS, INPUT(real, 1, 1, -1), OUTPUTS);
}

static void check_warning(int code, int n_rows, real *x, real weight, int matrix)
{
    real weights[] = {weight, weight, weight, weight, weight};
    real *result = covariances(n_rows, 2, x, matrix, IMSLS_WEIGHTS, weights, 0);
    ERROR_IS(IMSLS_WARNING, code);
    CHECK(result && isnan(result[1]));
    free(result);
}

static void warnings(void)
{
    real x[] = BY_ROWS, constant[] = WITH_CONSTANT;
    check_warning(11109, 5, x, 0, IMSLS_VARIANCE_COVARIANCE_MATRIX);
    check_warning(11110, 5, x, 0, IMSLS_CORRELATION_MATRIX);
    check_warning(11111, 5, constant, 1, IMSLS_CORRELATION_MATRIX);
    check_warning(11112, 1, x, 1, IMSLS_VARIANCE_COVARIANCE_MATRIX);
    check_warning(11113, 1, x, 1, IMSLS_CORRELATION_MATRIX);
    CHECK(IMSLS_ZERO_SUM_OF_WEIGHTS_2 == 11109 && IMSLS_ZERO_SUM_OF_WEIGHTS_3 == 11110);
    CHECK(IMSLS_CONSTANT_VARIABLE == 11111 && IMSLS_INSUFFICIENT_DATA == 11112);
    CHECK(IMSLS_TOO_FEW_VALID_OBS_CORREL == 11113);
}

static void within_bounds(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        /* Rows are three long, but the last has no padding. The sixth row has a gap. */
        real *x = INPUT(real, 1, 2, NAN, 2, 1, NAN, 3, 4, NAN, 4, 3, NAN, 5, 5, NAN, 3, NAN);
        real *twos = INPUT(real, 2, 2, 2, 2, 2, 2), *threes = INPUT(real, 3, 3, 3, 3, 3, 3);
        real *s = OUTPUT(real, -1, -1, -1, -1, -1), *mean = OUTPUT(real, -1, -1), *total = OUTPUT(real, -1);
        int *valid = OUTPUT(int, -1), *pairs = OUTPUT(int, -1, -1, -1, -1);
        int *observations = OUTPUT(int, -1), *missing = OUTPUT(int, -1);

        CHECK(s == covariances(6, 2, x, IMSLS_X_COL_DIM, 3, IMSLS_FREQUENCIES, twos, IMSLS_WEIGHTS, threes,
                               IMSLS_RETURN_USER, s, IMSLS_COVARIANCE_COL_DIM, 3, IMSLS_MEANS_USER, mean,
                               IMSLS_INCIDENCE_MATRIX_USER, valid, IMSLS_N_OBSERVATIONS, observations,
                               IMSLS_SUM_WEIGHTS, total, IMSLS_N_ROWS_MISSING, missing, 0));
        CHECK(CLOSE(s[0], 60. / 9) && CLOSE(s[1], 48. / 9) && s[2] == -1 && s[3] == s[1] && CLOSE(s[4], 60. / 9));
        CHECK(CLOSE(mean[0], 3) && CLOSE(mean[1], 3) && *total == 30);
        CHECK(*valid == 10 && *observations == 10 && *missing == 1);

        covariances(6, 2, x, IMSLS_X_COL_DIM, 3, IMSLS_MISSING_VALUE_METHOD, 3, IMSLS_CORRELATION_MATRIX,
                    IMSLS_COVARIANCE_COL_DIM, 3, IMSLS_RETURN_USER, s, IMSLS_INCIDENCE_MATRIX_USER, pairs, 0);
        CHECK(s[0] == 1 && CLOSE(s[1], 0.8) && s[2] == -1);
        CHECK(pairs[0] == 6 && pairs[1] == 5 && pairs[2] == 5 && pairs[3] == 5);

        char *text = NULL;
        write_matrix(INPUT(char, 't', 0), 6, 2, x, IMSLS_A_COL_DIM, 3, IMSLS_TRANSPOSE,
                     IMSLS_ROW_LABELS, INPUT(char *, "a", "b"),
                     IMSLS_COL_LABELS, INPUT(char *, "", "c", "d", "e", "f", "g", "h"),
                     IMSLS_RETURN_STRING, &text, 0);
        CHECK(imsls_error_code() == 0 && strchr(text, 'b') && strchr(text, 'h'));
        free(text);
    }
}

/* Each result is a block of its own, to be released by either function. */
static void allocated_results(void)
{
    void (*releases[])(void *) = {free, imsls_free};
    for (size_t i = 0; i < COUNT(releases); i++) {
        real x[] = BY_ROWS, *mean = NULL;
        int *pairs = NULL;
        real *c = covariances(5, 2, x, IMSLS_CORRECTED_SSCP_MATRIX, IMSLS_COVARIANCE_COL_DIM, 4,
                              IMSLS_MISSING_VALUE_METHOD, 2, IMSLS_MEANS, &mean, IMSLS_INCIDENCE_MATRIX, &pairs, 0);
        check_answers();
        CHECK(CLOSE(c[0], 10) && CLOSE(c[1], 8) && CLOSE(c[4], 8) && CLOSE(c[5], 10));
        CHECK(CLOSE(mean[1], 3) && pairs[3] == 5);
        releases[i](mean);
        releases[i](c);
        releases[i](pairs);
        releases[i](NULL);
    }
}

int main(int argc, char **argv)
{
    never = untouchable();
    keep_going_quietly();
    SCENARIO(sizes);
    SCENARIO(overflowing_sizes);
    SCENARIO(keywords);
    SCENARIO(null_pointers);
    SCENARIO(negative_weights);
    SCENARIO(warnings);
    SCENARIO(within_bounds);
    SCENARIO(allocated_results);
    return 2;
}

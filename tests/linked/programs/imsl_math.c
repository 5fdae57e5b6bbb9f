/* IMSL C Math, beside C Stat. */
#include "guard.h"
#include <float.h>
#include <imsl.h>

static void within_bounds(void)
{
    for (guard_in_front = 0; guard_in_front < 2; guard_in_front++) {
        float *s = OUTPUT(float, -1, -1, -1, -1, -1), *mean = OUTPUT(float, -1, -1);
        float *x = INPUT(float, 1, 2, NAN, 2, 1, NAN, 3, 4, NAN, 4, 3, NAN, 5, 5);
        CHECK(s == imsl_f_covariances(5, 2, x, IMSL_X_COL_DIM, 3, IMSL_CORRECTED_SSCP_MATRIX, IMSL_MEANS_USER, mean,
                                      IMSL_COVARIANCE_COL_DIM, 3, IMSL_RETURN_USER, s, 0));
        CHECK(s[0] == 10 && s[1] == 8 && s[2] == -1 && s[3] == 8 && s[4] == 10 && mean[0] == 3 && mean[1] == 3);
    }
    double x[] = BY_ROWS, *mean = NULL;
    double *r = imsl_d_covariances(5, 2, x, IMSL_STDEV_CORRELATION_MATRIX, IMSL_MEANS, &mean, 0);
    CHECK(NEAR(r[0], sqrt(2.5)) && NEAR(r[1], 0.8) && NEAR(mean[1], 3));
    imsl_free(r), free(mean);
}

static void machine_constants(void)
{
    CHECK(imsl_f_machine(2) == FLT_MAX && imsl_d_machine(4) == DBL_EPSILON && isnan(imsl_d_machine(6)));
    CHECK(imsl_i_machine(10) == 53);
}

static void errors_stay_apart(void)
{
    int on = -1;
    keep_going_quietly();
    imsl_error_options(IMSL_GET_STOP, IMSL_TERMINAL, &on, 0);
    CHECK(on == 1);
    imsl_error_options(IMSL_SET_STOP, IMSL_TERMINAL, 0, IMSL_SET_PRINT, IMSL_TERMINAL, 0, 0);

    cause_imsl_warning();
    CHECK(imsl_error_code() == 0 && imsl_error_type() == 0 && imsl_error_message() == NULL);
    CHECK(imsl_d_covariances(5, 2, untouchable(), IMSLS_CORRELATION_MATRIX, 0) == NULL);
    CHECK(imsls_error_code() == 11111 && imsls_error_type() == IMSLS_WARNING);
    check_imsl_answers();
    CHECK(imsl_error_code() == 103 && imsl_error_type() == IMSL_TERMINAL);
    char *message = imsl_error_message();
    CHECK(strstr(message, "11030"));
    imsl_free(message);
}

static void print_settings_stay_apart(void)
{
    int width = 40, centred = 1;
    FILE *file = NULL;
    imsl_page(IMSL_SET_PAGE_WIDTH, &width);
    imsl_write_options(IMSL_SET_CENTERING, &centred);
    imsl_output_file(IMSL_SET_OUTPUT_FILE, stderr, 0);
    imsls_page(IMSLS_GET_PAGE_WIDTH, &width);
    imsls_write_options(IMSLS_GET_CENTERING, &centred);
    imsls_output_file(IMSLS_GET_OUTPUT_FILE, &file, 0);
    CHECK(width == 78 && centred == 0 && file == stdout);
    imsl_page(IMSL_GET_PAGE_WIDTH, &width);
    imsl_write_options(IMSL_GET_CENTERING, &centred);
    imsl_output_file(IMSL_GET_OUTPUT_FILE, &file, 0);
    CHECK(width == 40 && centred == 1 && file == stderr);
}

/* Keywords by number, as a program compiled against the vendor's header passes them. */
static void printing(void)
{
    imsl_f_write_matrix("", 1, 2, INPUT(float, 1.5, 2.25), 10218, 0);
    imsl_d_write_matrix("", 2, 2, INPUT(double, 1, 2, NAN, 3, 4), 10003, 3, 10212, 10044, "%4.1f", 10215, 10217, 0);
    imsl_i_write_matrix("", 1, 2, INPUT(int, 6, 2), 10001, 10042, INPUT(char *, "a", "b"), 0);
}

static void warning_then_stop(void)
{
    double x[] = WITH_CONSTANT;
    free(imsl_d_covariances(5, 2, x, IMSL_CORRELATION_MATRIX, 0));
    printf("%ld\n", imsl_error_code());
    imsl_d_covariances(0, 2, x, 0);
}

static void show(Imsl_error type, long code, char *name, char *message)
{
    printf("%d %ld %s %s\n", type, code, name, message);
}

static void callback(void)
{
    Imsl_error_print_proc procedure = show;
    imsl_error_options(IMSL_ERROR_PRINT_PROC, procedure, 0);
    free(imsl_d_covariances(1, 1, INPUT(double, 1), 0));
}

int main(int argc, char **argv)
{
    SCENARIO(within_bounds);
    SCENARIO(machine_constants);
    SCENARIO(errors_stay_apart);
    SCENARIO(print_settings_stay_apart);
    SCENARIO(printing);
    SCENARIO(warning_then_stop);
    SCENARIO(callback);
    return 2;
}

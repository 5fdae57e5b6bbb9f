/* The C calls that need no Python, and the state that they share with those that do. */
#include "check.h"
#include <errno.h>
#include <imsl.h>
#include <nag.h>
#include <pthread.h>

static int handled;

static void handler(char *message, int code, char *name)
{
    handled += code == NE_NOERROR && strncmp(message, "NE_NOERROR:", 11) == 0 && strcmp(name, "g02bwc") == 0;
}

static void *ordinary_calls(void *unused)
{
    double x[] = BY_ROWS, wt[] = {2, 2, 2, 2, 2}, sw, more_sw = 0, mean[2], std[2], r[4], v[4], more[3];
    double *c = NAG_ALLOC(3, double), *means = NULL;
    float xs[] = BY_ROWS, ws[] = {2, 2, 2, 2, 2}, rs[4];
    Integer sx[] = {0, 1};
    int count = 0;
    NagError fail;
    INIT_FAIL(fail);
    errno = EDOM;
    fail.code = 1;
    g02buc(Nag_RowMajor, Nag_AboutMean, 5, 2, x, 2, wt, &sw, mean, c, &fail);
    CHECK(fail.code == NE_NOERROR && sw == 10 && NEAR(c[1], 16));
    for (int i = 0; i < 5; i++)
        g02btc(Nag_AboutMean, 2, 1, x + 2 * i, 1, &more_sw, std, more, NAGERR_DEFAULT);
    g02bzc(Nag_AboutMean, 2, &sw, mean, c, more_sw, std, more, &fail);
    CHECK(sw == 15 && NEAR(c[1], 24));
    g02bxc(5, 2, x, 2, sx, NULL, &sw, mean, std, r, 2, v, 2, &fail);
    CHECK(sw == 5 && NEAR(v[0], 2.5) && r[0] == 1);
    fail.handler = handler;
    g02bwc(2, c, &fail);
    CHECK(handled == 1 && NEAR(c[1], 0.8));
    NAG_FREE(c);

    double *s = imsls_d_covariances(5, 2, x, IMSLS_MEANS, &means, IMSLS_FREQUENCIES, wt, IMSLS_N_OBSERVATIONS, &count, 0);
    CHECK(!c && NEAR(s[1], 16.0 / 9) && NEAR(means[1], 3) && count == 10 && !imsls_error_code() && !imsls_error_type());
    imsls_free(s);
    imsls_free(means);
    CHECK(imsls_f_covariances(5, 2, xs, IMSLS_WEIGHTS, ws, IMSLS_CORRELATION_MATRIX, IMSLS_RETURN_USER, rs, 0) == rs);
    s = imsl_d_covariances(5, 2, x, 0);
    CHECK(rs[1] == 0.8f && NEAR(s[1], 2) && !imsl_error_code() && errno == EDOM);
    imsl_free(s);
    return unused;
}

static void on_a_small_stack(void)
{
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 32 * 1024); /* refused where the least is more */
    CHECK(pthread_create(&thread, &attributes, ordinary_calls, NULL) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(!has_python());
}

static void a_row_of_a_huge_table(void)
{
    enum { ROWS = 1 << 28 };
    double sw = 0, mean[2], c[3];
    double *x = mmap(NULL, (ROWS + 1) * sizeof *x, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    CHECK(x != MAP_FAILED);
    g02btc(Nag_AboutMean, 2, 1, x, ROWS, &sw, mean, c, NAGERR_DEFAULT);
    CHECK(sw == 1 && !has_python());
}

static void a_success_clears_only_its_own_librarys_error(void)
{
    double x[] = BY_ROWS, constant[] = WITH_CONSTANT;
    keep_going_quietly();
    imsl_error_options(IMSL_SET_PRINT, IMSL_WARNING, 0, 0);
    cause_imsl_warning();
    imsl_free(imsl_d_covariances(5, 2, constant, IMSL_CORRELATION_MATRIX, 0));
    CHECK(imsls_error_code() == 11111 && imsls_error_type() == IMSLS_WARNING && imsls_error_message());
    imsls_free(imsls_d_covariances(5, 2, x, 0));
    CHECK(!imsls_error_code() && !imsls_error_type() && !imsls_error_message());
    CHECK(imsl_error_code() == IMSL_CONSTANT_VARIABLE && imsl_error_message());
}

int main(int argc, char **argv)
{
    SCENARIO(on_a_small_stack);
    SCENARIO(a_row_of_a_huge_table);
    SCENARIO(a_success_clears_only_its_own_librarys_error);
    return 2;
}

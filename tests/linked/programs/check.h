/* What the C test programs share: assertions, named scenarios, and one small problem worked by hand. */
#ifndef CHECK_H
#define CHECK_H
#define _GNU_SOURCE
#include <imsls.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef _WIN32
#include "like_posix.h"
#else
#include <sys/mman.h>
#endif

/* Status 70 cannot be mistaken for the library stopping the program. */
#define CHECK(condition) \
    ((condition) ? (void)0 \
                 : (fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition), fflush(NULL), _exit(70)))
#define NEAR(a, b) (fabs((a) - (b)) <= 1e-13 * fabs((double)(b)))
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* main lists the scenarios, and the program's argument chooses one. */
#define SCENARIO(name) \
    if (argc == 2 && strcmp(argv[1], #name) == 0) \
    return name(), puts("finished"), 0

#ifndef CORRSHIM_ILP64
/* Written from the NAG manual, so as not to share a mistake with the generated headers. */
void g02bwf_(const int *m, double *r, int *ifail);
void g02buf_(const char *mean, const char *weight, const int *n, const int *m, const double *x, const int *ldx,
             const double *wt, double *sw, double *wmean, double *c, int *ifail, size_t, size_t);
void x04caf_(const char *matrix, const char *diag, const int *m, const int *n, const double *a, const int *lda,
             const char *title, int *ifail, size_t, size_t, size_t);
void x04ccf_(const char *uplo, const char *diag, const int *n, const double *a, const char *title, int *ifail,
             size_t, size_t, size_t);
void x04aaf_(const int *iflag, int *nerr);
#endif

#define INT(value) (&(int){value})

/* Five observations of two variables: means 3 and 3, sums of squares 10 and 10, sum of products 8. */
#define BY_ROWS {1, 2, 2, 1, 3, 4, 4, 3, 5, 5}
#define BY_COLUMNS {1, 2, 3, 4, 5, 2, 1, 4, 3, 5}
/* The same shape, by rows, with a constant second variable. */
#define WITH_CONSTANT {1, 7, 2, 7, 3, 7, 4, 7, 5, 7}

#ifndef CORRSHIM_ILP64
static inline void check_nag_answers(void)
{
    double x[] = BY_COLUMNS, sw, mean[2], c[3];
    int ifail = 1;
    g02buf_("M", "U", INT(5), INT(2), x, INT(5), x, &sw, mean, c, &ifail, 1, 1);
    CHECK(ifail == 0 && sw == 5 && NEAR(mean[0], 3) && NEAR(c[0], 10) && NEAR(c[1], 8));
    ifail = 1;
    g02bwf_(INT(2), c, &ifail);
    CHECK(ifail == 0 && c[0] == 1 && NEAR(c[1], 0.8) && c[2] == 1);
}

static inline void check_imsl_answers(void)
{
    double x[] = BY_ROWS, *mean = NULL;
    double *s = imsls_d_covariances(5, 2, x, IMSLS_MEANS, &mean, 0);
    CHECK(s && mean && imsls_error_code() == 0);
    CHECK(NEAR(mean[1], 3) && NEAR(s[0], 2.5) && NEAR(s[1], 2) && NEAR(s[2], 2) && NEAR(s[3], 2.5));
    free(mean);
    imsls_free(s);
}

static inline void check_answers(void)
{
    check_nag_answers();
    check_imsl_answers();
}
#endif

/* Correlations of a constant variable: a warning. */
static inline void cause_imsl_warning(void)
{
    double x[] = WITH_CONSTANT;
    free(imsls_d_covariances(5, 2, x, IMSLS_CORRELATION_MATRIX, 0));
}

static inline void keep_going_quietly(void)
{
    imsls_error_options(IMSLS_SET_STOP, IMSLS_FATAL, 0, IMSLS_SET_STOP, IMSLS_TERMINAL, 0,
                        IMSLS_SET_PRINT, IMSLS_WARNING, 0, IMSLS_SET_PRINT, IMSLS_FATAL, 0,
                        IMSLS_SET_PRINT, IMSLS_TERMINAL, 0, 0);
}

/* Large enough for a BLAS to use its threads, if it has any. */
enum { LARGE_N = 2000, LARGE_M = 200 };

static inline double *large_data(void)
{
    double *x = malloc(sizeof *x * LARGE_N * LARGE_M);
    unsigned seed = 1;
    CHECK(x);
    for (int i = 0; i < LARGE_N * LARGE_M; i++)
        x[i] = rand_r(&seed) % 100;
    return x;
}

static inline int has_python(void)
{
#ifdef _WIN32
    return GetModuleHandleA("libcorrshim_python.dll") != NULL;
#else
    char line[4200];
    int found = 0;
    FILE *maps = fopen("/proc/self/maps", "r");
    CHECK(maps);
    while (fgets(line, sizeof line, maps))
        found |= strstr(line, "libpython") != NULL;
    fclose(maps);
    return found;
#endif
}

/* The number after a label in /proc/self/status. */
static inline long process_status(const char *label)
{
    char line[256];
    long value = -1;
    FILE *file = fopen("/proc/self/status", "r");
    CHECK(file);
    while (fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0)
            value = atol(line + strlen(label));
    fclose(file);
    CHECK(value >= 0);
    return value;
}
#endif

/* A stand-in for a vendor's library, written for these tests. It says nothing of what a vendor's does.
 * With PLANTED set to 1, most routines have a fault that `corrshim compare` must find. */
#include <imsls.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

typedef long double wide;

static void summarise(int n, int m, double *x, int ld, double *mean, double *std, double *s, double *r, int centre)
{
    for (int j = 0; j < m; j++) {
        wide sum = 0, squares = 0;
        for (int i = 0; i < n; i++)
            sum += x[i + j * ld];
        mean[j] = sum / n;
        for (int i = 0; i < n; i++)
            squares += powl(x[i + j * ld] - sum / n, 2);
        std[j] = sqrtl(squares / (n - 1));
    }
    for (int j = 0; j < m; j++)
        for (int k = 0; k < m; k++) {
            wide sum = 0;
            for (int i = 0; i < n; i++)
                sum += ((wide)x[i + j * ld] - centre * mean[j]) * (x[i + k * ld] - centre * mean[k]);
            s[j + k * ld] = sum;
        }
    for (int j = 0; j < m; j++)
        for (int k = 0; k < m; k++)
            r[j + k * ld] = s[j + k * ld] / sqrtl((wide)s[j + j * ld] * s[k + k * ld]);
}

void g02baf_(int *n, int *m, double *x, int *ld, double *mean, double *std, double *s, int *lds, double *r,
             int *ldr, int *ifail)
{
    summarise(*n, *m, x, *ld, mean, std, s, r, 1);
    r[1] += PLANTED * 1e-9;
    *ifail = *lds != *ld || *ldr != *ld;
}

/* Never at fault, but talkative. */
void g02bdf_(int *n, int *m, double *x, int *ld, double *mean, double *std, double *s, int *lds, double *r,
             int *ldr, int *ifail)
{
    fputs("Mock library: 12 days left, r = 0.5", stdout);
    fflush(stdout);
    fputs("caf\351 \033[2J", stderr);
    summarise(*n, *m, x, *ld, mean, std, s, r, 0);
    *ifail = *lds != *ld || *ldr != *ld;
}

void g02bwf_(int *m, double *r, int *ifail)
{
    double variance[10];
    *ifail = 0;
    for (int j = 0; j < *m; j++)
        if ((variance[j] = r[j * (j + 3) / 2]) <= 0)
            *ifail = PLANTED ? 3 : 2;
    for (int j = 0; j < *m; j++)
        for (int i = 0; i <= j; i++, r++)
            *r = variance[i] > 0 && variance[j] > 0 ? *r / sqrt(variance[i] * variance[j]) : 0;
}

void g02buf_(void) { raise(SIGSEGV); }

void g02bxf_(void)
{
    for (int seconds = 0; seconds < 60; seconds++)
        sleep(1);
}

void g02byf_(void)
{
    puts("No licence");
    exit(0);
}

/* The upper triangle, whatever is asked for. */
void x04caf_(char *matrix, char *diag, int *m, int *n, double *a, int *ld, char *title, int *ifail, size_t l1,
             size_t l2, size_t length)
{
    int width = PLANTED ? 6 : 7;
    (void)matrix, (void)diag, (void)l1, (void)l2;
    printf(" %.*s\n", (int)length, title);
    for (int first = 0; first < *n; first += width) {
        printf(first ? " \n   " : "   ");
        for (int j = first; j < first + width && j < *n; j++)
            printf("%11d", j + 1);
        for (int i = 0; i < *m; i++) {
            printf("\n %d ", i + 1);
            for (int j = first; j < first + width && j < *n; j++)
                j < i ? printf("%11s", "") : printf("%11.4f", a[i + j * *ld]);
        }
        puts("");
    }
    *ifail = 0;
}

double imsls_d_machine(int n) { return n == 6 ? NAN : 0; }
int imsls_error_code(void) { return 0; }

/* Method 1 alone. The planted reading takes products of deviations from each variable's own mean. */
double *imsls_d_covariances(int n, int m, double *x, ...)
{
    double *c = calloc(m * m, sizeof *c), mean[10], count[10][10] = {{0}}, variance[10];
    int stride = m, correlations = 0;
    va_list options;
    va_start(options, x);
    for (int keyword; (keyword = va_arg(options, int));) {
        if (keyword == IMSLS_X_COL_DIM)
            stride = va_arg(options, int);
        if (keyword == IMSLS_MISSING_VALUE_METHOD && va_arg(options, int) != 1)
            abort();
        correlations |= keyword == IMSLS_CORRELATION_MATRIX;
    }
    va_end(options);
    for (int j = 0; j < m; j++) {
        double sum = 0, present = 0;
        for (int i = 0; i < n; i++)
            if (!isnan(x[i * stride + j]))
                sum += x[i * stride + j], present++;
        mean[j] = sum / present;
    }
    for (int j = 0; j < m; j++) {
        for (int k = 0; k < m; k++)
            for (int i = 0; i < n; i++) {
                double a = x[i * stride + j], b = x[i * stride + k];
                if (!isnan(a * b)) {
                    c[j * m + k] += PLANTED ? (a - mean[j]) * (b - mean[k]) : a * b - mean[j] * mean[k];
                    count[j][k]++;
                }
            }
        variance[j] = c[j * m + j] / (count[j][j] - 1);
    }
    for (int j = 0; correlations && j < m; j++)
        for (int k = 0; k < m; k++)
            c[j * m + k] /= (count[j][k] - 1) * sqrt(variance[j] * variance[k]);
    return c;
}

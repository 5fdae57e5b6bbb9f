/* What every C probe shares. probe.f is the same for Fortran, and describes the data. */
#include <stdio.h>
#include <string.h>

#define LD 10
#define N 8
#define M 4
#define AT(matrix, row, column) (matrix)[(row) * LD + (column)]

static double x[LD * LD], a[LD * LD], g[LD * LD], h[LD * LD], s[LD * LD], r[LD * LD];
static double mean[LD], std[LD], f[LD], w[LD], alpha, t, u;
static int counts[LD * LD];

void probe(void);

/* Rows or columns of 0 mean that there is no such index. */
void values(const char *kind, const char *label, const double *v, int rows, int columns, int stride)
{
    int i, j;
    if (!v)
        printf("@@ integer %s-is-null 0 0 1\n", label);
    for (i = rows > 0; v && i <= rows; i++)
        for (j = columns > 0; j <= columns; j++)
            printf("@@ %s %s %d %d %.17g\n", kind, label, i, j, v[(i - !!i) * stride + j - !!j]);
}

void show_matrix(const char *label, const double *v, int rows, int columns)
{
    values("real", label, v, rows, columns, LD);
}

/* For a matrix without padding. */
void show_square(const char *label, const double *v, int order) { values("real", label, v, order, order, order); }
void show_vector(const char *label, const double *v, int length) { values("real", label, v, length, 0, 1); }
void show_real(const char *label, double v) { values("real", label, &v, 0, 0, 1); }
void show_integer(const char *label, long v) { printf("@@ integer %s 0 0 %ld\n", label, v); }
void given(const char *label, double v) { values("input", label, &v, 0, 0, 1); }

void show_counts(const char *label, int length)
{
    int i;
    for (i = 0; i < length; i++)
        printf("@@ integer %s %d 0 %d\n", label, i + 1, counts[i]);
}

/* The next call may end the program. */
void last(void) { puts("@@ last"); }

double over_zero(double top)
{
    volatile double zero = 0;
    return top / zero;
}

/* Begins a case. Whatever a function leaves alone shows as -7. */
void begin(const char *name)
{
    int i;
    printf("@@ case %s\n", name);
    for (i = 0; i < LD * LD; i++)
        s[i] = r[i] = mean[i % LD] = std[i % LD] = t = u = counts[i] = -7;
    for (i = 1; i <= M; i++)
        printf("@@ input kvar %d 0 %d\n", i, i);
}

void fresh(const char *name, double gap)
{
    static const int fourths[7][N] = {
        {6, 9, 16, 14, 28, 23, 36, 16}, {8, 5, 12, 26, 32, 12, 30, 20}, {36, 30, 24, 24, 9, 16, 4, 34},
        {12, 22, 8, 32, 17, 36, 24, 6}, {4, 8, 4, 4, 12, 4, 8, 4},      {2, 4, 8, 6, 4, 1, 4, 12},
        {4, 8, 4, 8, 4, 8, 4, 8}};
    double offset = strcmp(name, "offset") ? 0 : sizeof x[0] > 4 ? 1048576 : 1024;
    int i, j;
    begin(name);
    for (i = 0; i < N; i++) {
        for (j = 0; j < 7; j++)
            AT(x, i, j) = fourths[j][i] / 4.0 + (j < M ? offset : 0);
        f[i] = AT(x, i, 4);
        w[i] = AT(x, i, 5);
    }
    if (gap != 0)
        AT(x, 1, 0) = AT(x, 3, 1) = AT(x, 4, 3) = gap;
    values("input", "x", x, N, 7, LD);
}

void table(int which, double gap) { fresh(which == 1 ? "ordinary" : "offset", gap); }

void set_column(double *matrix, int column, double v)
{
    int i;
    for (i = 0; i < N; i++)
        AT(matrix, i, column) = v;
}

void summed(const char *name)
{
    static const int eighths[M][M] = {{8, 4, 2, 5}, {4, 8, -1, 3}, {2, -1, 8, 4}, {5, 3, 4, 8}};
    int i, j;
    begin(name);
    for (i = 0; i < M; i++)
        for (j = 0; j < M; j++) {
            AT(g, i, j) = eighths[i][j] / 8.0;
            if (!strcmp(name, "collinear") && (i == 1) != (j == 1))
                AT(g, i, j) = eighths[0][i + j - 1] / 8.0 - 1.0 / 1024;
            AT(a, i, j) = AT(g, i, j) * (1 << (i + j));
        }
    values("input", "a", a, M, M, LD);
    values("input", "g", g, M, M, LD);
}

void sums(int which) { summed(which == 1 ? "ordinary" : "collinear"); }

void unfit(const char *name)
{
    static const int eighths[3][3] = {{8, 7, 6}, {7, 8, -3}, {6, -3, 8}};
    int i, j;
    begin(name);
    for (i = 0; i < 3; i++) {
        for (j = 0; j < 3; j++) {
            AT(g, i, j) = eighths[i][j] / 8.0;
            if (!strcmp(name, "borderline") && i != j)
                AT(g, i, j) = (eighths[i][j] > 0 ? 513.0 : -513.0) / 1024;
            AT(h, i, j) = i == j ? 1 : 2.0 / (1 << (i + j));
        }
        w[i] = (4 - i) / 4.0;
    }
    given("alpha", alpha = 0.0625);
    values("input", "g", g, 3, 3, LD);
    values("input", "h", h, 3, 3, LD);
    values("input", "w", w, 3, 0, 1);
}

void unfits(int which) { unfit(which == 1 ? "ordinary" : "borderline"); }

static void list_libraries(void)
{
    char line[4200];
    FILE *maps = fopen("/proc/self/maps", "r");
    while (maps && fgets(line, sizeof line, maps))
        if (strstr(line, "r-xp") && strchr(line, '/') && strstr(line, ".so"))
            printf("@@ loaded %s", strchr(line, '/'));
    if (maps)
        fclose(maps);
}

int main(void)
{
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
    list_libraries();
    probe();
    list_libraries(); /* a call may have loaded more */
    puts("@@ done");
    return 0;
}

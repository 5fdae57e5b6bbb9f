/* g02hkc, g02hlc and g02hmc under every name, on the published case, between inaccessible pages. */
#include "guard.h"
#include <nag.h>
#include <nagg02.h>

static const double published[10][3] = {
    {3.4, 6.9, 12.2}, {6.4, 2.5, 15.1}, {4.9, 5.5, 14.2}, {7.3, 1.9, 18.2}, {8.8, 3.6, 11.7},
    {8.4, 1.3, 17.9}, {5.3, 3.1, 15.0}, {2.7, 8.1, 7.7},  {6.1, 3.0, 21.9}, {5.3, 2.2, 13.9}};
static double *by_rows, *by_columns, *cov, *a, *wt, *theta, limits[] = {4, 2};
static Integer nit;
static NagError fail;

static void clip(double t, const double *at, double *u, double *w)
{
    *u = at[0] / fmax(t * t, at[0]);
    *w = at[1] / fmax(t, at[1]);
}

static void NAG_CALL plain(double t, double *u, double *w, Nag_Comm *comm)
{
    clip(t, !comm ? limits : comm->p ? (double *)comm->p : comm->user, u, w);
}

static void NAG_CALL slopes(double t, double *u, double *ud, double *w, double *wd, Nag_Comm *comm)
{
    plain(t, u, w, comm);
    *ud = *u < 1 ? -2 * *u / t : 0;
    *wd = *w < 1 ? -*w / t : 0;
}

static void NAG_CALL constant(double t, double *u, double *w, Nag_Comm *comm)
{
    (void)t;
    *u = 1;
    *w = comm->user[0];
}

static void start(void)
{
    cov = OUTPUT(double, 0, 0, 0, 0, 0, 0);
    a = OUTPUT(double, 1, 0, 1, 0, 0, 1);
    wt = OUTPUT(double, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    theta = OUTPUT(double, 0, 0, 0);
}

static void show(void)
{
    CHECK(fail.code == NE_NOERROR);
    printf("%d", (int)nit);
    for (int i = 0; i < 9; i++)
        printf(" %.7f", i < 6 ? cov[i] : theta[i - 6]);
    puts("");
    start();
}

#define ROWS(ucv) Nag_RowMajor, ucv, 1, 10, 3, by_rows, 4
#define COLUMNS(ucv) Nag_ColMajor, ucv, 1, 10, 3, by_columns, 11
#define REST(maxit, nitmon, outfile, comm) cov, a, wt, theta, 0.9, 0.9, maxit, nitmon, outfile, 5e-5, &nit, comm, &fail
#define FAILS(call, name) (start(), call, CHECK(fail.code == name))

static void failures(void)
{
    double weights[] = {-1, NAN, INFINITY, 0}, tied[] = {1, 1, 1, 1, 2}, line[] = {1, 2, 2, 4, 4, 8, 7, 14};
    Nag_Comm comm;
    for (int i = 0; i < 4; i++) {
        comm.user = weights + i;
        FAILS(g02hmc(ROWS(constant), REST(50, 0, NULL, &comm)), (i < 3 ? NE_FUN_RET_VAL : NE_ZERO_SUM));
    }
    FAILS(g02hmc(ROWS(NULL), REST(50, 0, NULL, NULL)), NE_BAD_PARAM);
    FAILS(g02hlc(ROWS(slopes), REST(24, 0, NULL, NULL)), NE_CONVERGENCE);
    FAILS((a[2] = 0, g02hlc(ROWS(slopes), REST(50, 0, NULL, NULL))), NE_ZERO_DIAGONAL);
    FAILS(g02hmc(Nag_ColMajor, plain, 1, 10, 3, by_columns, 9, REST(50, 0, NULL, NULL)), NE_INT_2);
    FAILS(g02hmc(Nag_ColMajor, plain, 1, 4, 1, tied, 4, REST(50, 0, NULL, NULL)), NE_CONST_COL);
    FAILS(g02hmc(ROWS(plain), REST(50, 1, "no/such/folder", NULL)), NE_NOT_APPEND_FILE);
    CHECK(cov[0] == 0 && a[0] == 1);
    FAILS(g02hkc(10, 3, by_rows, 2, 0.1, cov, theta, 99, 0, NULL, 5e-5, &nit, &fail), NE_2_INT_ARG_LT);
    FAILS(g02hkc(10, 3, by_rows, 4, 1, cov, theta, 99, 0, NULL, 5e-5, &nit, &fail), NE_REAL_ARG_GE);
    FAILS(g02hkc(10, 3, by_rows, 4, 0.1, cov, theta, 22, 0, NULL, 5e-5, &nit, &fail), NE_TOO_MANY);
    FAILS(g02hkc(5, 1, tied, 1, 0.1, cov, theta, 99, 0, NULL, 5e-5, &nit, &fail), NE_CONST_COL);
    FAILS(g02hkc(4, 2, line, 2, 0.1, cov, theta, 999, 0, NULL, 5e-5, &nit, &fail), NE_C_ITER_UNSTABLE);
    FAILS(g02hkc(3, 1, weights, 1, 0.1, cov, theta, 99, 0, NULL, 5e-5, &nit, &fail), NE_REAL_ARRAY_ELEM_CONS);
}

int main(void)
{
    double rows[9 * 4 + 3] = {0}, columns[2 * 11 + 10] = {0};
    Nag_Comm by_p, by_user;
    INIT_FAIL(fail);
    by_p.p = (Pointer)limits;
    by_user.p = NULL;
    by_user.user = limits;
    for (int i = 0; i < 10; i++)
        for (int j = 0; j < 3; j++)
            rows[4 * i + j] = columns[11 * j + i] = published[i][j];
    by_rows = guarded(rows, sizeof rows, PROT_READ);
    by_columns = guarded(columns, sizeof columns, PROT_READ);
    start();

    g02hkc(10, 3, by_rows, 4, 0.1, cov, theta, 100, 20, "progress.txt", 5e-5, &nit, &fail), show();
    g02hlc(ROWS(slopes), REST(50, 25, "progress.txt", &by_p)), show();
    g02hmc(ROWS(plain), REST(50, 0, "unused.txt", &by_user)), show();
    nag_robust_corr_estim(10, 3, by_rows, 4, 0.1, cov, theta, 100, 0, NULL, 5e-5, &nit, &fail), show();
    nag_robust_m_corr_user_fn(COLUMNS(slopes), REST(50, 0, NULL, &by_user)), show();
    nag_robust_m_corr_user_fn_no_derr(COLUMNS(plain), REST(50, 0, NULL, NAGCOMM_NULL)), show();
    nag_correg_robustm_corr_huber(10, 3, by_rows, 4, 0.1, cov, theta, 100, -1, NULL, 5e-5, &nit, &fail), show();
    nag_correg_robustm_corr_user_deriv(ROWS(slopes), REST(50, 0, NULL, NULL)), show();
    nag_correg_robustm_corr_user(COLUMNS(plain), REST(50, 0, NULL, &by_p)), show();
    failures();
    g02hkc(10, 3, by_rows, 4, 0.1, cov, theta, 100, 100, NULL, 5e-5, &nit, &fail);
    return 0;
}

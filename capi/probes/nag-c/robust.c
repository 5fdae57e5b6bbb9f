/* Robust covariance with the caller's weights, here Student's.
 * exact: student
 * tolerance: 1e-7 */
#include "nag_probe.h"

static void plain(double distance, double *for_u, double *for_w, Nag_Comm *comm)
{
    double df = *(double *)comm->p;
    *for_u = *for_w = (df + 2) / (df + distance * distance);
}

static void slopes(double distance, double *for_u, double *ud, double *for_w, double *wd, Nag_Comm *comm)
{
    plain(distance, for_u, for_w, comm);
    *ud = *wd = -2 * distance * *for_u / (*(double *)comm->p + distance * distance);
}

void probe(void)
{
    double df = 4;
    Nag_Comm comm;
    Integer nit;
    int k;
    INIT_FAIL(fail);
    comm.p = &df;
    for (k = 0; k < 2; k++) {
        fresh(k ? "none" : "derivatives", 0);
        a[0] = a[2] = 1;
        a[1] = mean[0] = mean[1] = 0;
        if (k)
            g02hmc(Nag_RowMajor, plain, 1, N, 2, x, LD, r, a, w, mean, 0.9, 0.9, 500, 0, 0, 1e-10, &nit, &comm, &fail);
        else
            g02hlc(Nag_RowMajor, slopes, 1, N, 2, x, LD, r, a, w, mean, 0.9, 0.9, 500, 0, 0, 1e-10, &nit, &comm, &fail);
        succeeded();
        show_vector("cov", r, 3);
        show_vector("theta", mean, 2);
    }
}

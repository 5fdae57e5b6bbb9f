/* Stands in for a vendor's library: routines that corrshim lacks, which fail, and the means to learn of it. */
#include <stdio.h>
#include <stdlib.h>

static int fortran_code, stat_code;
static long math_code;

void mockfl_(void) { fortran_code = 41; }
int iercd_(void) { return fortran_code; }
void erset_(void) { printf("mock ERSET\n"); fflush(stdout); }

void imsls_mock(void) { stat_code = 42; }
int imsls_error_code(void) { return stat_code; }
void imsl_mock(void) { math_code = 43; }
long imsl_error_code(void) { return math_code; }

int p01abf_(const int *ifail, const int *ierror)
{
    (void)ifail;
    return 1000 + *ierror;
}

/* As NAG's routines do, this reports through P01ABF, which an earlier library would take over. */
void s99zzf_(int *ifail)
{
    int (*volatile report)() = p01abf_;
    const int error = 44, records = 0;
    *ifail = report(ifail, &error, "S99ZZF", &records, "", (size_t)6, (size_t)0);
}

/* The vendor has these too, and must lose. */
void dcorvc_(void) { abort(); }
void g02bwf_(void) { abort(); }
void imsls_d_covariances(void) { abort(); }

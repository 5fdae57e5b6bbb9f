#include <imsls.h>
#include "probe.h"

#define NOT_A_NUMBER imsls_d_machine(6)

/* The arguments that place a table, and its groups. */
#define TABLE N, M, x, IMSLS_X_COL_DIM, LD
#define GROUPED(rows, from, groups, frequencies, weights) \
    rows, M, x + (from) * LD, groups, IMSLS_X_COL_DIM, LD, IMSLS_X_INDICES, 6, variables(), frequencies, weights

/* The same for a matrix: the first two variables are held fixed, and the next two are dependent. */
#define MATRIX 2, 2, a, IMSLS_X_COL_DIM, LD, IMSLS_X_INDICES, roles()

int *variables(void)
{
    static int columns[M] = {0, 1, 2, 3};
    return columns;
}

int *roles(void)
{
    static int role[LD] = {1, 1, 0, 0, -1, -1, -1, -1, -1, -1};
    return role;
}

/* Shows the latest error, by the library's own number. */
void state(const char *label) { printf("@@ code %s 0 0 %ld\n", label, (long)imsls_error_code()); }

/* Macros, so that only their users need these functions. */
#define GRADED(label) (state(label), printf("@@ code %s-severity 0 0 %d\n", label, (int)imsls_error_type()))
#define NEVER_STOP() imsls_error_options(IMSLS_SET_STOP, IMSLS_FATAL, 0, IMSLS_SET_STOP, IMSLS_TERMINAL, 0, 0)

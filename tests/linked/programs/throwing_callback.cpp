// The header serves C++, and an exception from the print callback reaches the caller.
#include <imsls.h>

#include <cstdio>

static void rethrow(Imsls_error, int code, char *, char *)
{
    throw code;
}

int main()
{
    double x[] = {1, 2, 6};
    char title[] = "";
    imsls_error_options(IMSLS_ERROR_PRINT_PROC, rethrow, 0);
    try {
        imsls_d_covariances(0, 1, x, 0);
    } catch (int code) {
        std::printf("caught %d\n", code);
    }
    double *variance = imsls_d_covariances(3, 1, x, 0);
    imsls_d_write_matrix(title, 1, 1, variance, IMSLS_WRITE_FORMAT, "%4.2f", IMSLS_NO_COL_LABELS, 0);
    imsls_free(variance);
}

/* Mixes its own lines with the library's, and never flushes. There is no Fortran run-time library here. */
#include "check.h"

int main(void)
{
    double a[] = {0.5};
    printf("first\n");
    x04ccf_("U", "N", INT(1), a, "packed", INT(0), 1, 1, 6);
    printf("second\n");
    g02bwf_(INT(0), a, INT(-1));
    printf("third\n");
    imsls_d_write_matrix("general", 1, 1, a, 0);
    printf("fourth\n");
    g02bwf_(INT(0), a, INT(0));
    printf("not reached\n");
    return 0;
}

/* Prints the width of Integer and a correlation, by the C and the Fortran routine. */
#include <nag.h>

int main(void)
{
    double r[] = {4, 3, 9}, s[] = {4, 3, 9};
    /* Read with the other width, the order is far too large, or half of IFAIL stays set. */
    Integer order[] = {2, -1}, ifail = -1;

    g02bwc(2, r, NAGERR_DEFAULT);
    g02bwf_(order, s, &ifail);
    printf("%d %.1f %.1f %" NAG_IFMT "\n", (int)(8 * sizeof(Integer)), r[1], s[1], ifail);
    return 0;
}

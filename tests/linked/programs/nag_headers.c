/* Valid as C89, C17 and C++17. */
#include <nag.h>
#include <nag_stdlib.h>
#include <nag_string.h>
#include <nagg02.h>
#include <nagmk26.h>
#include <nagx04.h>
#include <imsls.h>

int main(void)
{
    Integer m = 2, ifail = 0;
    NagError fail;
    double *r = NAG_ALLOC(1, double);

    INIT_FAIL(fail);
    r = NAG_REALLOC(r, 3, double);
    r[0] = 4, r[1] = -3, r[2] = 9;
    g02bwf_(&m, r, &ifail);
#ifdef __cplusplus
    g02bwf_(m, r, ifail);
#endif
    x04ccc(Nag_ColMajor, Nag_Upper, Nag_NonRefDiag, m, r, "r", 0, &fail);
    NAG_FREE(r);
    Vprintf("%" NAG_IFMT " %d %d %d %d\n", MAX(m, ifail), fail.code, r == 0, (int)sizeof m, (int)sizeof fail);
    return 0;
}

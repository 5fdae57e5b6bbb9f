/* Whether H is stored by rows or by columns.
 * choices: nag-nearest-fixed
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    static Integer fixed[9] = {0, 1};
    Integer steps;
    INIT_FAIL(fail);
    unfit("one-triangle");
    g02asc(g, LD, 3, alpha, fixed, 3, 0.0, 0, 2, r, LD, &steps, &t, &fail);
    succeeded();
    show_matrix("x", r, 3, 3);
}

/* The nearest correlation matrix that keeps an element.
 * exact: nearest bounded fixed
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    static Integer fixed[9] = {0, 1, 0, 1};
    Integer steps;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        unfits(k);
        g02asc(g, LD, 3, alpha, fixed, 3, 0.0, 0, 2, r, LD, &steps, &t, &fail);
        succeeded();
        show_matrix("x", r, 3, 3);
        show_real("norm", t);
    }
}

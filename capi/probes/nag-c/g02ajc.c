/* The nearest correlation matrix, with a weight on each element.
 * exact: nearest bounded elementwise
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    Integer steps;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        unfits(k);
        g02ajc(g, LD, 3, alpha, h, LD, 0.0, 0, r, LD, &steps, &t, &fail);
        succeeded();
        show_matrix("x", r, 3, 3);
        show_real("norm", t);
    }
}

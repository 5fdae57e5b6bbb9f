/* Shrinking towards a target.
 * exact: shrunk elementwise
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    Integer steps;
    int k;
    INIT_FAIL(fail);
    for (k = 1; k <= 2; k++) {
        unfits(k);
        g02apc(g, LD, 3, alpha, h, LD, 0.0, 0.0, r, LD, s, &steps, &u, &t, &fail);
        succeeded();
        show_matrix("x", r, 3, 3);
        show_real("norm", t);
        show_real("alpha", s[0]);
        show_real("eigmin", u);
    }
}

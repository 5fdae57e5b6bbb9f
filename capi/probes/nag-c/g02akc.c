/* The nearest correlation matrix of rank 2, which at order 3 is the nearest of all.
 * exact: nearest
 * tolerance: 1e-6 */
#include "nag_probe.h"

void probe(void)
{
    Integer steps;
    INIT_FAIL(fail);
    unfits(1);
    g02akc(g, LD, 3, 2, 0.0, 0.0, 0, 0, r, LD, &t, &u, &steps, &fail);
    succeeded();
    show_matrix("x", r, 3, 3);
    show_real("f", t);
}

/* Rows in pieces, rows deleted, and calls out of order.
 * choices: imsl-pooled-pieces */
#include "imsls_probe.h"

void probe(void)
{
    NEVER_STOP();
    fresh("pieces", 0);
    show_square("so-far", imsls_d_pooled_covariances(GROUPED(5, 0, 2, -1, -1), IMSLS_IDO, 1, 0), M);
    imsls_d_pooled_covariances(GROUPED(3, 5, 2, -1, -1), IMSLS_IDO, 2, 0);
    show_square("cov", imsls_d_pooled_covariances(GROUPED(1, 0, 2, -1, -1), IMSLS_IDO, 3, IMSLS_ROWS_DELETE,
        0), M);
    state("error");
    imsls_d_pooled_covariances(GROUPED(N, 0, 2, -1, -1), IMSLS_IDO, 2, 0);
    GRADED("not-started");
    imsls_d_pooled_covariances(GROUPED(N, 0, 2, -1, -1), IMSLS_IDO, 1, 0);
    imsls_d_pooled_covariances(GROUPED(N, 0, 2, -1, -1), IMSLS_IDO, 1, 0);
    GRADED("started-twice");
}

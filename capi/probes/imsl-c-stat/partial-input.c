/* Triangles that differ, an indefinite matrix, and a redundant variable.
 * choices: imsl-partial-input */
#include "imsls_probe.h"

void probe(void)
{
    int i;
    NEVER_STOP();
    summed("asymmetric");
    AT(a, 2, 0) = 0;
    show_square("cov", imsls_d_partial_covariances(MATRIX, 0), 2);
    GRADED("error");
    summed("indefinite");
    AT(a, 2, 3) = AT(a, 3, 2) = 99;
    show_square("cov", imsls_d_partial_covariances(MATRIX, 0), 2);
    GRADED("error");
    summed("redundant");
    for (i = 0; i < M; i++)
        AT(a, 1, i) = AT(a, i, 1) = AT(a, 0, i == 1 ? 0 : i);
    show_square("cov", imsls_d_partial_covariances(MATRIX, 0), 2);
    GRADED("error");
}

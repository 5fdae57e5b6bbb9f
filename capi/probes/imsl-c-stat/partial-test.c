/* Degrees of freedom and p-values.
 * choices: imsl-partial-test */
#include "imsls_probe.h"

void probe(void)
{
    summed("twenty");
    imsls_d_partial_covariances(MATRIX, IMSLS_PARTIAL_CORR, IMSLS_TEST_USER, 20, counts, s, 0);
    state("error");
    show_counts("df", 1);
    show_square("p", s, 2);
}

/* Which triangle the factor U fills.
 * choices: imsl-pooled-u */
#include "imsls_probe.h"

void probe(void)
{
    fresh("factor", 0);
    imsls_d_pooled_covariances(GROUPED(N, 0, 2, -1, -1), IMSLS_U_USER, s, 0);
    state("error");
    show_square("u", s, M);
}

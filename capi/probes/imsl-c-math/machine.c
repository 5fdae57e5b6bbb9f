/* Machine constants.
 * choices: imsl-machine */
#include <imsl.h>
#include "probe.h"

void probe(void)
{
    char label[20];
    int i;
    begin("machine");
    for (i = 1; i <= 9; i++) {
        sprintf(label, "d-%d", i);
        show_real(label, imsl_d_machine(i));
        sprintf(label, "f-%d", i);
        show_real(label, imsl_f_machine(i));
    }
    for (i = 0; i <= 12; i++)
        counts[i] = imsl_i_machine(i);
    show_counts("i", 13);
}

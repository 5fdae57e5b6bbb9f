/* Machine constants, and an index out of range.
 * choices: imsl-machine */
#include "imsls_probe.h"

void probe(void)
{
    char label[20];
    int i;
    NEVER_STOP();
    begin("machine");
    for (i = 1; i <= 9; i++) {
        sprintf(label, "d-%d", i);
        show_real(label, imsls_d_machine(i));
        sprintf(label, "f-%d", i);
        show_real(label, imsls_f_machine(i));
    }
    for (i = 0; i <= 12; i++)
        counts[i] = imsls_i_machine(i);
    show_counts("i", 13);
    imsls_i_machine(13);
    GRADED("index");
}

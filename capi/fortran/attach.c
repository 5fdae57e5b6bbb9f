/* Hands units.f90 to the library. The link flags name corrshim_fortran_units to pull this in. */
#include "call.h"
#include "system.h"

int corrshim_write_record(int unit, const char *text, int length);
void corrshim_flush_unit(int unit);
void corrshim_wait_for_unit(int unit);

CORRSHIM_HIDDEN const struct corrshim_units corrshim_fortran_units = {
    corrshim_write_record, corrshim_flush_unit, corrshim_wait_for_unit};

__attribute__((constructor)) static void attach(void)
{
    corrshim_attach_units(&corrshim_fortran_units);
}

__attribute__((destructor)) static void detach(void)
{
    corrshim_detach_units(&corrshim_fortran_units);
}

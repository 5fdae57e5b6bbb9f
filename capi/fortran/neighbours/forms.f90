! The Fortran 90 forms of all the neighbours, for IMSL_LIBRARIES.

module corrshim_imsl_neighbour_forms
  use zbren_int
  use zreal_int
  use chfac_int
  use mxtxf_int
  use rstep_int
end module corrshim_imsl_neighbour_forms

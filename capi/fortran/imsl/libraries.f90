! Every Fortran 90 form, and every Fortran 77 interface.

module imsl_libraries
  use corvc_int
  use covpl_int
  use pcorr_int
  use wrrrn_int
  use wrirn_int
  use umach_int
  use amach_int
  use dmach_int
  use imach_int
  use ifnan_int
  use erset_int
  use iercd_int
  use n1rty_int
  use corrshim_imsl_neighbour_forms
end module imsl_libraries

module numerical_libraries
  use corrshim_imsl_interfaces, umach_with_intents => umach
  use corrshim_imsl_neighbours
  use umach_int
  private :: umach_with_intents
end module numerical_libraries

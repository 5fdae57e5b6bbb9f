! IWKIN has the same arguments in Fortran 77 and Fortran 90.

module iwkin_int
  use corrshim_imsl_neighbours, only: iwkin
end module iwkin_int

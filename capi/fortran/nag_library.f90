! The modules that programs written against the NAG Fortran Library use.

module nag_precisions
  use corrshim_kinds, only: nag_wp => dp, wp => dp, nag_rp => sp
  implicit none
end module nag_precisions

module corrshim_nag_routines
  use corrshim_nag_interfaces
  use corrshim_nag_neighbours
  ! Another name for F06EDF, so that the symbol of the host's BLAS is neither needed nor replaced.
  use corrshim_nag_interfaces, only: f06edf, dscal => f06edf
  implicit none
end module corrshim_nag_routines

module nag_library
  use nag_precisions, only: nag_wp, nag_rp
  use corrshim_nag_routines
  use corrshim_blas_and_lapack
  implicit none
end module nag_library

module nag_a_ib
  use corrshim_nag_routines
end module nag_a_ib

module nag_f_ib
  use corrshim_nag_routines
end module nag_f_ib

module nag_g_ib
  use corrshim_nag_routines
end module nag_g_ib

module nag_x_ib
  use corrshim_nag_routines
end module nag_x_ib

module nag_long_names
  use corrshim_nag_routines
end module nag_long_names

module nag_f77_g_chapter
  use corrshim_nag_routines
end module nag_f77_g_chapter

module nag_f77_x_chapter
  use corrshim_nag_routines
end module nag_f77_x_chapter

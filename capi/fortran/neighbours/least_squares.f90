! The Fortran 90 forms of RLSE and RLINE. Both precisions include the same body.

module rlse_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rlse, s_rlse, d_rlse

  interface rlse
    module procedure s_rlse, d_rlse
  end interface

contains

  recursive subroutine s_rlse(y, x, b, nobs, nind, ldx, intcep, sst, sse)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rlse
    include 'rlse.inc'
  end subroutine

  recursive subroutine d_rlse(y, x, b, nobs, nind, ldx, intcep, sst, sse)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drlse
    include 'rlse.inc'
  end subroutine

end module rlse_int

module rline_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rline, s_rline, d_rline

  interface rline
    module procedure s_rline, d_rline
  end interface

contains

  recursive subroutine s_rline(xdata, ydata, b0, b1, nobs, stat)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rline
    include 'rline.inc'
  end subroutine

  recursive subroutine d_rline(xdata, ydata, b0, b1, nobs, stat)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drline
    include 'rline.inc'
  end subroutine

end module rline_int

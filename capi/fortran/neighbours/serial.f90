! The Fortran 90 forms of ACF and PACF. Both precisions include the same body.

module acf_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: acf, s_acf, d_acf

  interface acf
    module procedure s_acf, d_acf
  end interface

  interface
    subroutine corrshim_imsl_refuse(routine, message)
      character(*), intent(in) :: routine, message
    end subroutine
  end interface

contains

  recursive subroutine s_acf(x, maxlag, ac, nobs, iprint, iseopt, imean, xmean, acv, seac)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => acf
    include 'acf.inc'
  end subroutine

  recursive subroutine d_acf(x, maxlag, ac, nobs, iprint, iseopt, imean, xmean, acv, seac)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dacf
    include 'acf.inc'
  end subroutine

end module acf_int

module pacf_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: pacf, s_pacf, d_pacf

  interface pacf
    module procedure s_pacf, d_pacf
  end interface

contains

  recursive subroutine s_pacf(maxlag, ac, pac)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => pacf
    include 'pacf.inc'
  end subroutine

  recursive subroutine d_pacf(maxlag, ac, pac)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dpacf
    include 'pacf.inc'
  end subroutine

end module pacf_int

! The Fortran 90 forms of UVSTA, RANKS and the sorts. Both precisions include the same body.

module uvsta_int
  use, intrinsic :: iso_c_binding, only: c_loc
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: uvsta, s_uvsta, d_uvsta

  interface uvsta
    module procedure s_uvsta, d_uvsta
  end interface

contains

  recursive subroutine s_uvsta(x, stat, ido, nrow, nvar, ldx, ifrq, iwt, mopt, conprm, conprv, iprint, ldstat, nrmiss)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => uvsta
    include 'uvsta.inc'
  end subroutine

  recursive subroutine d_uvsta(x, stat, ido, nrow, nvar, ldx, ifrq, iwt, mopt, conprm, conprv, iprint, ldstat, nrmiss)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => duvsta
    include 'uvsta.inc'
  end subroutine

end module uvsta_int

module ranks_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: ranks, s_ranks, d_ranks

  interface ranks
    module procedure s_ranks, d_ranks
  end interface

contains

  recursive subroutine s_ranks(x, score, nobs, fuzz, itie, iscore)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => ranks
    include 'ranks.inc'
  end subroutine

  recursive subroutine d_ranks(x, score, nobs, fuzz, itie, iscore)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dranks
    include 'ranks.inc'
  end subroutine

end module ranks_int

module svrgn_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: svrgn, s_svrgn, d_svrgn

  character(*), parameter :: routine = 'SVRGN'

  interface svrgn
    module procedure s_svrgn, d_svrgn
  end interface

contains

  recursive subroutine s_svrgn(ra, rb, n)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => svrgn
    include 'sort.inc'
    if (ok) call positional(n_, ra, rb)
  end subroutine

  recursive subroutine d_svrgn(ra, rb, n)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dsvrgn
    include 'sort.inc'
    if (ok) call positional(n_, ra, rb)
  end subroutine

end module svrgn_int

module svrgp_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: svrgp, s_svrgp, d_svrgp

  character(*), parameter :: routine = 'SVRGP'

  interface svrgp
    module procedure s_svrgp, d_svrgp
  end interface

contains

  recursive subroutine s_svrgp(ra, rb, iperm, n)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => svrgp
    integer(ik), intent(inout) :: iperm(:)
    include 'sort.inc'
    call holds(ok, routine, 'IPERM', size(iperm, 1, ik), n_)
    if (ok) call positional(n_, ra, rb, iperm)
  end subroutine

  recursive subroutine d_svrgp(ra, rb, iperm, n)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dsvrgp
    integer(ik), intent(inout) :: iperm(:)
    include 'sort.inc'
    call holds(ok, routine, 'IPERM', size(iperm, 1, ik), n_)
    if (ok) call positional(n_, ra, rb, iperm)
  end subroutine

end module svrgp_int

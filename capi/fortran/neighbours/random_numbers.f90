! The Fortran 90 forms of IMSL's random numbers.

module rnset_int
  use corrshim_imsl_neighbours, only: rnset
end module rnset_int

module rnget_int
  use corrshim_imsl_neighbours, only: rnget
end module rnget_int

module rnopt_int
  use corrshim_imsl_neighbours, only: rnopt
end module rnopt_int

! No argument chooses a precision, so the generic is double.
module rnunf_int
  use corrshim_kinds
  implicit none
  private
  public :: rnunf, s_rnunf, d_rnunf

  interface rnunf
    module procedure for_either_precision
  end interface

contains

  ! It must stay below 1 when the caller stores it in a REAL.
  recursive real(dp) function for_either_precision()
    real(dp), parameter :: most = 1 - 2.0_dp**(-25) - epsilon(1.0_dp)
    for_either_precision = min(d_rnunf(), most)
  end function

  recursive real(sp) function s_rnunf()
    use corrshim_imsl_neighbours, only: positional => rnunf
    s_rnunf = positional()
  end function

  recursive real(dp) function d_rnunf()
    use corrshim_imsl_neighbours, only: positional => drnunf
    d_rnunf = positional()
  end function

end module rnunf_int

module rnnof_int
  use corrshim_kinds
  implicit none
  private
  public :: rnnof, s_rnnof, d_rnnof

  interface rnnof
    module procedure d_rnnof
  end interface

contains

  recursive real(sp) function s_rnnof()
    use corrshim_imsl_neighbours, only: positional => rnnof
    s_rnnof = positional()
  end function

  recursive real(dp) function d_rnnof()
    use corrshim_imsl_neighbours, only: positional => drnnof
    d_rnnof = positional()
  end function

end module rnnof_int

module rnun_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rnun, s_rnun, d_rnun
  character(*), parameter :: routine = 'RNUN'

  interface rnun
    module procedure s_rnun, d_rnun
  end interface

contains

  recursive subroutine s_rnun(r, nr)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rnun
    include 'random_sample.inc'
  end subroutine

  recursive subroutine d_rnun(r, nr)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drnun
    include 'random_sample.inc'
  end subroutine

end module rnun_int

module rnnor_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rnnor, s_rnnor, d_rnnor
  character(*), parameter :: routine = 'RNNOR'

  interface rnnor
    module procedure s_rnnor, d_rnnor
  end interface

contains

  recursive subroutine s_rnnor(r, nr)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rnnor
    include 'random_sample.inc'
  end subroutine

  recursive subroutine d_rnnor(r, nr)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drnnor
    include 'random_sample.inc'
  end subroutine

end module rnnor_int

module rnnoa_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rnnoa, s_rnnoa, d_rnnoa
  character(*), parameter :: routine = 'RNNOA'

  interface rnnoa
    module procedure s_rnnoa, d_rnnoa
  end interface

contains

  recursive subroutine s_rnnoa(r, nr)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rnnoa
    include 'random_sample.inc'
  end subroutine

  recursive subroutine d_rnnoa(r, nr)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drnnoa
    include 'random_sample.inc'
  end subroutine

end module rnnoa_int

module rnexp_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rnexp, s_rnexp, d_rnexp
  character(*), parameter :: routine = 'RNEXP'

  interface rnexp
    module procedure s_rnexp, d_rnexp
  end interface

contains

  recursive subroutine s_rnexp(r, nr)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rnexp
    include 'random_sample.inc'
  end subroutine

  recursive subroutine d_rnexp(r, nr)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drnexp
    include 'random_sample.inc'
  end subroutine

end module rnexp_int

module rnund_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rnund, s_rnund

  interface rnund
    module procedure s_rnund
  end interface

contains

  recursive subroutine s_rnund(k, ir, nr)
    use corrshim_imsl_neighbours, only: positional => rnund
    integer(ik), intent(in) :: k
    integer(ik), intent(inout) :: ir(:)
    integer(ik), intent(in), optional :: nr
    logical :: ok

    ok = .true.
    if (present(nr)) call holds(ok, 'RNUND', 'IR', size(ir, 1, ik), nr)
    if (ok) call positional(given(nr, size(ir, 1, ik)), k, ir)
  end subroutine

end module rnund_int

module rnper_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rnper, s_rnper

  interface rnper
    module procedure s_rnper
  end interface

contains

  recursive subroutine s_rnper(iper, k)
    use corrshim_imsl_neighbours, only: positional => rnper
    integer(ik), intent(inout) :: iper(:)
    integer(ik), intent(in), optional :: k
    logical :: ok

    ok = .true.
    if (present(k)) call holds(ok, 'RNPER', 'IPER', size(iper, 1, ik), k)
    if (ok) call positional(given(k, size(iper, 1, ik)), iper)
  end subroutine

end module rnper_int

module rnmvn_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rnmvn, s_rnmvn, d_rnmvn

  interface rnmvn
    module procedure s_rnmvn, d_rnmvn
  end interface

contains

  recursive subroutine s_rnmvn(rsig, r, nr, k, ldrsig, ldr)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rnmvn
    include 'rnmvn.inc'
  end subroutine

  recursive subroutine d_rnmvn(rsig, r, nr, k, ldrsig, ldr)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drnmvn
    include 'rnmvn.inc'
  end subroutine

end module rnmvn_int

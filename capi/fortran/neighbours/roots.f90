! The Fortran 90 forms of IMSL's root finders. They are recursive, since the caller's function may call them.
! F has no type, as some callers give it none. Under IMPLICIT NONE, gfortran would then refuse all the others.

module zbren_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  private
  public :: zbren, s_zbren, d_zbren

  interface zbren
    module procedure s_zbren, d_zbren
  end interface

contains

  recursive subroutine s_zbren(f, a, b, errabs, errrel, maxfn)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => zbren
    real(wp), parameter :: tolerance = 1e-4_wp
    include 'zbren.inc'
  end subroutine

  recursive subroutine d_zbren(f, a, b, errabs, errrel, maxfn)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dzbren
    real(wp), parameter :: tolerance = 1e-8_wp
    include 'zbren.inc'
  end subroutine

end module zbren_int

module zreal_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  private
  public :: zreal, s_zreal, d_zreal

  interface zreal
    module procedure s_zreal, d_zreal
  end interface

contains

  recursive subroutine s_zreal(f, x, errabs, errrel, eps, eta, nroot, itmax, xguess, info)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => zreal
    real(wp), parameter :: tolerance = 1e-4_wp
    include 'zreal.inc'
  end subroutine

  recursive subroutine d_zreal(f, x, errabs, errrel, eps, eta, nroot, itmax, xguess, info)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dzreal
    real(wp), parameter :: tolerance = 1e-8_wp
    include 'zreal.inc'
  end subroutine

end module zreal_int

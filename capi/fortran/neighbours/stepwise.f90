! The Fortran 90 form of RSTEP. Both precisions include the same body.

module rstep_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: rstep, s_rstep, d_rstep

  interface rstep
    module procedure s_rstep, d_rstep
  end interface

contains

  recursive subroutine s_rstep(cov, nobs, aov, coef, covs, invoke, nvar, ldcov, level, nforce, nstep, istep, &
                               pin, pout, tol, iprint, scale, hist, iend, ldcoef, ldcovs)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => rstep
    include 'rstep.inc'
  end subroutine

  recursive subroutine d_rstep(cov, nobs, aov, coef, covs, invoke, nvar, ldcov, level, nforce, nstep, istep, &
                               pin, pout, tol, iprint, scale, hist, iend, ldcoef, ldcovs)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => drstep
    include 'rstep.inc'
  end subroutine

end module rstep_int

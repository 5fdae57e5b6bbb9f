! The Fortran 90 forms of IMSL's statistical routines. Both precisions include the same body.

module corvc_int
  use, intrinsic :: iso_c_binding, only: c_loc
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: corvc, s_corvc, d_corvc

  interface corvc
    module procedure s_corvc, d_corvc
  end interface

contains

  recursive subroutine s_corvc(nvar, x, cov, ido, nrow, ldx, ifrq, iwt, mopt, icopt, xmean, ldcov, incd, &
                               ldincd, nobs, nmiss, sumwt)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_interfaces, only: positional => corvc
    include 'corvc.inc'
  end subroutine

  recursive subroutine d_corvc(nvar, x, cov, ido, nrow, ldx, ifrq, iwt, mopt, icopt, xmean, ldcov, incd, &
                               ldincd, nobs, nmiss, sumwt)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_interfaces, only: positional => dcorvc
    include 'corvc.inc'
  end subroutine

end module corvc_int

module covpl_int
  use, intrinsic :: iso_c_binding, only: c_loc
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: covpl, s_covpl, d_covpl

  interface covpl
    module procedure s_covpl, d_covpl
  end interface

contains

  recursive subroutine s_covpl(nrow, nvar, x, ngroup, cov, ido, ncol, ldx, ind, ifrq, iwt, igrp, ni, swt, &
                               xmean, ldxmea, ldcov, nrmiss)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_interfaces, only: positional => covpl
    include 'covpl.inc'
  end subroutine

  recursive subroutine d_covpl(nrow, nvar, x, ngroup, cov, ido, ncol, ldx, ind, ifrq, iwt, igrp, ni, swt, &
                               xmean, ldxmea, ldcov, nrmiss)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_interfaces, only: positional => dcovpl
    include 'covpl.inc'
  end subroutine

end module covpl_int

module pcorr_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: pcorr, s_pcorr, d_pcorr

  interface pcorr
    module procedure s_pcorr, d_pcorr
  end interface

contains

  recursive subroutine s_pcorr(cor, nind, ind, ndep, inddep, pcor, nvar, ldcor, ndf, icor, ldpcor, ndfp, &
                               pval, ldpval)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_interfaces, only: positional => pcorr
    include 'pcorr.inc'
  end subroutine

  recursive subroutine d_pcorr(cor, nind, ind, ndep, inddep, pcor, nvar, ldcor, ndf, icor, ldpcor, ndfp, &
                               pval, ldpval)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_interfaces, only: positional => dpcorr
    include 'pcorr.inc'
  end subroutine

end module pcorr_int

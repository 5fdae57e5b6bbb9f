! The Fortran 90 forms of MXTXF and CHFAC. Both precisions include the same body.

module mxtxf_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: mxtxf, s_mxtxf, d_mxtxf

  interface mxtxf
    module procedure s_mxtxf, d_mxtxf
  end interface

contains

  recursive subroutine s_mxtxf(a, b, nra, nca, lda, nb, ldb)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => mxtxf
    include 'mxtxf.inc'
  end subroutine

  recursive subroutine d_mxtxf(a, b, nra, nca, lda, nb, ldb)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dmxtxf
    include 'mxtxf.inc'
  end subroutine

end module mxtxf_int

module chfac_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: chfac, s_chfac, d_chfac

  interface chfac
    module procedure s_chfac, d_chfac
  end interface

contains

  recursive subroutine s_chfac(a, irank, r, n, lda, tol, ldr)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_neighbours, only: positional => chfac
    include 'chfac.inc'
  end subroutine

  recursive subroutine d_chfac(a, irank, r, n, lda, tol, ldr)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_neighbours, only: positional => dchfac
    include 'chfac.inc'
  end subroutine

end module chfac_int

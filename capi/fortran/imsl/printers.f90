! The Fortran 90 forms of IMSL's printers. A vector prints as a column, unless the sizes given say otherwise.

module wrrrn_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_shapes
  implicit none
  private
  public :: wrrrn, s_wrrrn, d_wrrrn

  interface wrrrn
    module procedure s_wrrrn, d_wrrrn, s_wrrrn_vector, d_wrrrn_vector
  end interface

  interface s_wrrrn
    module procedure s_wrrrn, s_wrrrn_vector
  end interface

  interface d_wrrrn
    module procedure d_wrrrn, d_wrrrn_vector
  end interface

contains

  recursive subroutine s_wrrrn(title, a, nra, nca, lda, itring)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_interfaces, only: positional => wrrrn
    include 'wrrrn.inc'
  end subroutine

  recursive subroutine d_wrrrn(title, a, nra, nca, lda, itring)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_interfaces, only: positional => dwrrrn
    include 'wrrrn.inc'
  end subroutine

  recursive subroutine s_wrrrn_vector(title, a, nra, nca, lda, itring)
    use corrshim_kinds, only: wp => sp
    use corrshim_imsl_interfaces, only: positional => wrrrn
    include 'wrrrn_vector.inc'
  end subroutine

  recursive subroutine d_wrrrn_vector(title, a, nra, nca, lda, itring)
    use corrshim_kinds, only: wp => dp
    use corrshim_imsl_interfaces, only: positional => dwrrrn
    include 'wrrrn_vector.inc'
  end subroutine

end module wrrrn_int

module wrirn_int
  use corrshim_kinds, only: ik
  use corrshim_imsl_interfaces, only: positional => wrirn
  use corrshim_imsl_shapes
  implicit none
  private
  public :: wrirn, s_wrirn

  interface wrirn
    module procedure matrix, vector
  end interface

  interface s_wrirn
    module procedure matrix, vector
  end interface

contains

  recursive subroutine matrix(title, mat, nrmat, ncmat, ldmat, itring)
    character(*), intent(in) :: title
    integer(ik), intent(in) :: mat(:, :)
    integer(ik), intent(in), optional :: nrmat, ncmat, ldmat, itring
    integer(ik) :: rows, columns
    logical :: ok

    rows = given(nrmat, size(mat, 1, ik))
    columns = given(ncmat, size(mat, 2, ik))
    ok = .true.
    call fits(ok, 'WRIRN', 'MAT', shape(mat, ik), is_packed(mat), rows, columns, 'LDMAT', ldmat)
    if (ok) call positional(title, rows, columns, mat, size(mat, 1, ik), given(itring, 0_ik))
  end subroutine

  recursive subroutine vector(title, mat, nrmat, ncmat, ldmat, itring)
    character(*), intent(in) :: title
    integer(ik), intent(in) :: mat(:)
    integer(ik), intent(in), optional :: nrmat, ncmat, ldmat, itring
    integer(ik) :: rows, columns, ld
    logical :: ok

    call unfold(ok, 'WRIRN', 'MAT', size(mat, 1, ik), nrmat, ncmat, ldmat, rows, columns, ld)
    if (ok) call positional(title, rows, columns, mat, ld, given(itring, 0_ik))
  end subroutine

end module wrirn_int

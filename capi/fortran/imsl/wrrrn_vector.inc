! The body of S_WRRRN and D_WRRRN in printers.f90, for a vector.

character(*), intent(in) :: title
real(wp), intent(in) :: a(:)
integer(ik), intent(in), optional :: nra, nca, lda, itring
integer(ik) :: rows, columns, ld
logical :: ok

call unfold(ok, 'WRRRN', 'A', size(a, 1, ik), nra, nca, lda, rows, columns, ld)
if (ok) call positional(title, rows, columns, a, ld, given(itring, 0_ik))

! The body of S_WRRRN and D_WRRRN in printers.f90, for a matrix.

character(*), intent(in) :: title
real(wp), intent(in) :: a(:, :)
integer(ik), intent(in), optional :: nra, nca, lda, itring
integer(ik) :: rows, columns
logical :: ok

rows = given(nra, size(a, 1, ik))
columns = given(nca, size(a, 2, ik))
ok = .true.
call fits(ok, 'WRRRN', 'A', shape(a, ik), is_packed(a), rows, columns, 'LDA', lda)
if (ok) call positional(title, rows, columns, a, size(a, 1, ik), given(itring, 0_ik))

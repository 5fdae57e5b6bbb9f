! The body of S_MXTXF and D_MXTXF in matrices.f90, where wp is the precision.

! A and B are targets because they may be the same array.
real(wp), intent(in), target :: a(:, :)
real(wp), intent(inout), target :: b(:, :)
integer(ik), intent(in), optional :: nra, nca, lda, nb, ldb

integer(ik) :: nra_, nca_, nb_
logical :: ok

nra_ = given(nra, size(a, 1, ik))
nca_ = given(nca, size(a, 2, ik))
nb_ = given(nb, nca_)

ok = .true.
call fits(ok, 'MXTXF', 'A', shape(a, ik), is_packed(a), nra_, nca_, 'LDA', lda)
call fits(ok, 'MXTXF', 'B', shape(b, ik), is_packed(b), nb_, nb_, 'LDB', ldb)
if (ok) call positional(nra_, nca_, a, size(a, 1, ik), nb_, b, size(b, 1, ik))

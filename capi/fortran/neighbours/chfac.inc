! The body of S_CHFAC and D_CHFAC in matrices.f90, where wp is the precision.

! A and R are targets because they may be the same array.
real(wp), intent(in), target :: a(:, :)
integer(ik), intent(inout) :: irank
real(wp), intent(inout), target :: r(:, :)
integer(ik), intent(in), optional :: n, lda, ldr
real(wp), intent(in), optional :: tol

integer(ik) :: n_
real(wp) :: tol_
logical :: ok

n_ = given(n, size(a, 2, ik))
tol_ = 100*epsilon(tol_)
if (present(tol)) tol_ = tol

ok = .true.
call fits(ok, 'CHFAC', 'A', shape(a, ik), is_packed(a), n_, n_, 'LDA', lda)
call fits(ok, 'CHFAC', 'R', shape(r, ik), is_packed(r), n_, n_, 'LDR', ldr)
if (ok) call positional(n_, a, size(a, 1, ik), tol_, irank, r, size(r, 1, ik))

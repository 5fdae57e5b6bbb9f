! The body of S_RANKS and D_RANKS in summaries.f90.

real(wp), intent(in) :: x(:)
real(wp), intent(inout) :: score(:)
integer(ik), intent(in), optional :: nobs, itie, iscore
real(wp), intent(in), optional :: fuzz

real(wp) :: fuzz_
integer(ik) :: nobs_
logical :: ok

nobs_ = given(nobs, size(x, 1, ik))
fuzz_ = 0
if (present(fuzz)) fuzz_ = fuzz
ok = .true.
call holds(ok, 'RANKS', 'X', size(x, 1, ik), nobs_)
call holds(ok, 'RANKS', 'SCORE', size(score, 1, ik), nobs_)
if (ok) call positional(nobs_, x, fuzz_, given(itie, 0_ik), given(iscore, 0_ik), score)

! The body of S_PACF and D_PACF in serial.f90.

integer(ik), intent(in) :: maxlag
real(wp), intent(in) :: ac(:)
real(wp), intent(inout) :: pac(:)

logical :: ok

ok = .true.
call holds(ok, 'PACF', 'AC', size(ac, 1, ik), min(maxlag, huge(maxlag) - 1) + 1)
call holds(ok, 'PACF', 'PAC', size(pac, 1, ik), maxlag)
if (ok) call positional(maxlag, ac, pac)

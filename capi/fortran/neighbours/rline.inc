! The body of S_RLINE and D_RLINE in least_squares.f90, where wp is the precision. It checks the arrays' sizes,
! supplies what the caller left out, and calls the Fortran 77 routine, here named positional.

real(wp), intent(in) :: xdata(:), ydata(:)
real(wp), intent(inout) :: b0, b1
integer(ik), intent(in), optional :: nobs
real(wp), intent(inout), optional :: stat(:)

real(wp) :: own_stat(12)
integer(ik) :: nobs_
logical :: ok

nobs_ = given(nobs, size(xdata, 1, ik))

ok = .true.
call holds(ok, 'RLINE', 'XDATA', size(xdata, 1, ik), nobs_)
call holds(ok, 'RLINE', 'YDATA', size(ydata, 1, ik), nobs_)
if (present(stat)) call holds(ok, 'RLINE', 'STAT', size(stat, 1, ik), 12_ik)
if (.not. ok) return

if (present(stat)) then
  call positional(nobs_, xdata, ydata, b0, b1, stat)
else
  call positional(nobs_, xdata, ydata, b0, b1, own_stat)
end if

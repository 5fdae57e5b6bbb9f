! The body of S_RLSE and D_RLSE in least_squares.f90, where wp is the precision. It checks the arrays' shapes,
! supplies what the caller left out, and calls the Fortran 77 routine, here named positional.

real(wp), intent(in) :: y(:), x(:, :)
real(wp), intent(inout) :: b(:)
integer(ik), intent(in), optional :: nobs, nind, ldx, intcep
real(wp), intent(inout), optional, target :: sst, sse

real(wp), target :: own_sst, own_sse
real(wp), pointer :: sst_, sse_
integer(ik) :: nobs_, nind_, intcep_
logical :: ok

nobs_ = given(nobs, size(y, 1, ik))
nind_ = given(nind, size(x, 2, ik))
intcep_ = given(intcep, 1_ik)

ok = .true.
call holds(ok, 'RLSE', 'Y', size(y, 1, ik), nobs_)
! X may be a section, with the larger LDX of the array that it is cut from.
call fits(ok, 'RLSE', 'X', shape(x, ik), is_packed(x), nobs_, nind_, 'LDX', ldx)
call holds(ok, 'RLSE', 'B', size(b, 1, ik), nind_ + merge(1_ik, 0_ik, intcep_ == 1))
if (.not. ok) return

sst_ => own_sst
sse_ => own_sse
if (present(sst)) sst_ => sst
if (present(sse)) sse_ => sse
call positional(nobs_, y, nind_, x, size(x, 1, ik), intcep_, b, sst_, sse_)

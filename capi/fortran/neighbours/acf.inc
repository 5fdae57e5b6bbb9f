! The body of S_ACF and D_ACF in serial.f90, where wp is the precision. It checks the arrays' sizes,
! supplies what the caller left out, and calls the Fortran 77 routine, here named positional.

real(wp), intent(in) :: x(:)
integer(ik), intent(in) :: maxlag
real(wp), intent(inout) :: ac(:)
integer(ik), intent(in), optional :: nobs, iprint, iseopt, imean
real(wp), optional, target :: xmean  ! no intent, since it may be a constant under IMEAN = 0
real(wp), intent(inout), optional, target :: acv(:), seac(:)

real(wp), pointer :: xmean_, acv_(:), seac_(:)
real(wp), target :: own_xmean
real(wp), allocatable, target :: own_acv(:), own_seac(:)
integer(ik) :: nobs_, iseopt_, imean_, from_zero, errors
integer :: status
logical :: ok

nobs_ = given(nobs, size(x, 1, ik))
iseopt_ = given(iseopt, 0_ik)
imean_ = given(imean, 1_ik)
from_zero = min(maxlag, huge(maxlag) - 1) + 1
errors = merge(maxlag, 0_ik, iseopt_ /= 0)

ok = imean_ /= 0 .or. present(xmean)
if (.not. ok) call corrshim_imsl_refuse('ACF', 'On entry, IMEAN = 0, but XMEAN is not given.')
call holds(ok, 'ACF', 'X', size(x, 1, ik), nobs_)
call holds(ok, 'ACF', 'AC', size(ac, 1, ik), from_zero)
if (present(acv)) call holds(ok, 'ACF', 'ACV', size(acv, 1, ik), from_zero)
if (present(seac)) call holds(ok, 'ACF', 'SEAC', size(seac, 1, ik), errors)
if (.not. ok) return

allocate (own_acv(merge(0_ik, from_zero, present(acv))), own_seac(merge(0_ik, errors, present(seac))), stat=status)
if (status /= 0) then
  call unallocated('ACF')
  return
end if
xmean_ => own_xmean
acv_ => own_acv
seac_ => own_seac
! A section is passed on as a copy, so each is cut down to what is used.
if (present(xmean)) xmean_ => xmean
if (present(acv)) acv_ => acv(:from_zero)
if (present(seac)) seac_ => seac(:errors)
call positional(nobs_, x(:nobs_), given(iprint, 0_ik), iseopt_, imean_, xmean_, maxlag, acv_, ac(:from_zero), seac_)

! The body of S_COVPL and D_COVPL in statistics.f90, where wp is the precision. It checks the arrays' shapes,
! supplies what the caller left out, and calls the Fortran 77 routine, here named positional.

integer(ik), intent(in) :: nrow, nvar, ngroup
real(wp), intent(in), target :: x(:, :)
real(wp), intent(inout), target :: cov(:, :)
integer(ik), intent(in), optional :: ido, ncol, ldx, ind(:), ifrq, iwt, igrp, ldxmea, ldcov
integer(ik), intent(inout), optional, target :: ni(:), nrmiss
real(wp), intent(inout), optional, target :: swt(:), xmean(:, :)

integer(ik), allocatable, target :: ind_(:), own_ni(:)
real(wp), allocatable, target :: own_swt(:), own_xmean(:, :)
integer(ik), target :: own_nrmiss
real(wp), pointer :: x_(:, :), swt_(:), xmean_(:, :)
integer(ik), pointer :: ni_(:), nrmiss_
integer(ik) :: ncol_, rows, j
integer :: status
logical :: ok

ncol_ = given(ncol, size(x, 2, ik))
rows = abs(max(nrow, -huge(nrow)))

ok = .true.
call fits(ok, 'COVPL', 'COV', shape(cov, ik), is_packed(cov), nvar, nvar, 'LDCOV', ldcov)
call fits(ok, 'COVPL', 'X', shape(x, ik), is_packed(x), rows, ncol_, 'LDX', ldx)
if (present(ind)) call holds(ok, 'COVPL', 'IND', size(ind, 1, ik), nvar)
if (present(ni)) call holds(ok, 'COVPL', 'NI', size(ni, 1, ik), ngroup)
if (present(swt)) call holds(ok, 'COVPL', 'SWT', size(swt, 1, ik), ngroup)
if (present(xmean)) call fits(ok, 'COVPL', 'XMEAN', shape(xmean, ik), is_packed(xmean), ngroup, nvar, 'LDXMEA', ldxmea)
if (.not. ok) return

allocate (ind_(nvar), own_ni(ngroup), own_swt(ngroup), own_xmean(ngroup, merge(0_ik, nvar, present(xmean))), stat=status)
if (status /= 0) then
  call unallocated('COVPL')
  return
end if
do j = 1, nvar
  ind_(j) = j
  if (present(ind)) ind_(j) = ind(j)
end do
ni_ => own_ni
swt_ => own_swt
xmean_ => own_xmean
nrmiss_ => own_nrmiss
if (present(ni)) ni_ => ni
if (present(swt)) swt_ => swt
if (present(xmean)) xmean_ => xmean
if (present(nrmiss)) nrmiss_ => nrmiss

! A section is passed on as a copy, so cut it down to what is read.
x_ => x
if (.not. is_packed(x)) x_ => x(:rows, :)
! The routine finds its running sums by where COV is, which a copy would hide. One column may be copied
! even if it is packed.
if (nvar == 1 .or. (nvar > 1 .and. .not. is_packed(cov))) call corrshim_imsl_locate(c_loc(cov(1, 1)))
call positional(given(ido, 0_ik), nrow, nvar, ncol_, x_, size(x_, 1, ik), ind_, given(ifrq, 0_ik), given(iwt, 0_ik), &
                ngroup, given(igrp, 0_ik), ni_, swt_, xmean_, size(xmean_, 1, ik), cov, size(cov, 1, ik), nrmiss_)

! The body of S_CORVC and D_CORVC in statistics.f90, where wp is the precision. It checks the arrays' shapes,
! supplies what the caller left out, and calls the Fortran 77 routine, here named positional.

integer(ik), intent(in) :: nvar
real(wp), intent(in), target :: x(:, :)
real(wp), intent(inout), target :: cov(:, :)
integer(ik), intent(in), optional :: ido, nrow, ldx, ifrq, iwt, mopt, icopt, ldcov, ldincd
real(wp), intent(inout), optional, target :: xmean(:), sumwt
integer(ik), intent(inout), optional, target :: incd(:, :), nobs, nmiss

real(wp), allocatable, target :: own_xmean(:)
integer(ik), allocatable, target :: own_incd(:, :)
real(wp), target :: own_sumwt
integer(ik), target :: own_nobs, own_nmiss
real(wp), pointer :: x_(:, :), xmean_(:), sumwt_
integer(ik), pointer :: incd_(:, :), nobs_, nmiss_
integer(ik) :: nrow_, ifrq_, iwt_, mopt_, rows, columns, order
integer :: status
logical :: ok

nrow_ = given(nrow, size(x, 1, ik))
ifrq_ = given(ifrq, 0_ik)
iwt_ = given(iwt, 0_ik)
mopt_ = given(mopt, 0_ik)
rows = abs(max(nrow_, -huge(nrow_)))
order = merge(1_ik, nvar, mopt_ == 0)

ok = .true.
call fits(ok, 'CORVC', 'COV', shape(cov, ik), is_packed(cov), nvar, nvar, 'LDCOV', ldcov)
if (.not. ok) return
columns = nvar + count([ifrq_, iwt_] > 0, kind=ik)
call fits(ok, 'CORVC', 'X', shape(x, ik), is_packed(x), rows, columns, 'LDX', ldx)
if (present(xmean)) call holds(ok, 'CORVC', 'XMEAN', size(xmean, 1, ik), nvar)
if (present(incd)) call fits(ok, 'CORVC', 'INCD', shape(incd, ik), is_packed(incd), order, order, 'LDINCD', ldincd)
if (.not. ok) return

allocate (own_xmean(nvar), own_incd(order, merge(0_ik, order, present(incd))), stat=status)
if (status /= 0) then
  call unallocated('CORVC')
  return
end if
xmean_ => own_xmean
incd_ => own_incd
nobs_ => own_nobs
nmiss_ => own_nmiss
sumwt_ => own_sumwt
if (present(xmean)) xmean_ => xmean
if (present(incd)) incd_ => incd
if (present(nobs)) nobs_ => nobs
if (present(nmiss)) nmiss_ => nmiss
if (present(sumwt)) sumwt_ => sumwt

! A section is passed on as a copy, so cut it down to what is read.
x_ => x
if (.not. is_packed(x)) x_ => x(:rows, :min(columns, size(x, 2, ik)))
! The routine finds its running sums by where COV is, which a copy would hide. One column may be copied
! even if it is packed.
if (nvar == 1 .or. (nvar > 1 .and. .not. is_packed(cov))) call corrshim_imsl_locate(c_loc(cov(1, 1)))
call positional(given(ido, 0_ik), nrow_, nvar, x_, size(x_, 1, ik), ifrq_, iwt_, mopt_, given(icopt, 0_ik), xmean_, &
                cov, size(cov, 1, ik), incd_, size(incd_, 1, ik), nobs_, nmiss_, sumwt_)

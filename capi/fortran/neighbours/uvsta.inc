! The body of S_UVSTA and D_UVSTA in summaries.f90, where wp is the precision. It checks the arrays' shapes,
! supplies what the caller left out, and calls the Fortran 77 routine, here named positional.

real(wp), intent(in), target :: x(:, :)
real(wp), intent(inout), target :: stat(:, :)
integer(ik), intent(in), optional :: ido, nrow, nvar, ldx, ifrq, iwt, mopt, iprint, ldstat
real(wp), intent(in), optional :: conprm, conprv
integer(ik), intent(inout), optional :: nrmiss

real(wp), pointer :: x_(:, :)
real(wp) :: conprm_, conprv_
integer(ik) :: nrow_, nvar_, ifrq_, iwt_, nrmiss_, rows, others, results
logical :: ok

nrow_ = given(nrow, size(x, 1, ik))
ifrq_ = given(ifrq, 0_ik)
iwt_ = given(iwt, 0_ik)
others = count([ifrq_, iwt_] > 0, kind=ik)
nvar_ = given(nvar, size(x, 2, ik) - others)
rows = abs(max(nrow_, -huge(nrow_)))
conprm_ = 95
conprv_ = 95
if (present(conprm)) conprm_ = conprm
if (present(conprv)) conprv_ = conprv
results = 10
if (conprm_ > 0) results = 12
if (conprv_ > 0) results = 14
if (iwt_ > 0) results = 15

ok = .true.
call fits(ok, 'UVSTA', 'STAT', shape(stat, ik), is_packed(stat), results, nvar_, 'LDSTAT', ldstat)
if (.not. ok) return
call fits(ok, 'UVSTA', 'X', shape(x, ik), is_packed(x), rows, nvar_ + others, 'LDX', ldx)
if (.not. ok) return

! A section is passed on as a copy, so cut it down to what is read.
x_ => x
if (.not. is_packed(x)) x_ => x(:rows, :)
! The routine finds its running sums by where STAT is, which a copy would hide. One column may be copied
! even if it is packed.
if (nvar_ == 1 .or. (nvar_ > 1 .and. .not. is_packed(stat))) call corrshim_imsl_locate(c_loc(stat(1, 1)))
nrmiss_ = -1
call positional(given(ido, 0_ik), nrow_, nvar_, x_, size(x_, 1, ik), ifrq_, iwt_, given(mopt, 0_ik), conprm_, conprv_, &
                given(iprint, 0_ik), stat, size(stat, 1, ik), nrmiss_)
if (present(nrmiss) .and. nrmiss_ >= 0) nrmiss = nrmiss_

! The body of S_RSTEP and D_RSTEP in stepwise.f90, where wp is the precision.

! COV and COVS are targets because they may be the same array.
real(wp), intent(in), target :: cov(:, :)
integer(ik), intent(in) :: nobs
real(wp), intent(inout) :: aov(:), coef(:, :)
real(wp), intent(inout), target :: covs(:, :)
integer(ik), intent(in), optional :: invoke, nvar, ldcov, level(:), nforce, nstep, istep, iprint, ldcoef, ldcovs
real(wp), intent(in), optional :: pin, pout, tol
real(wp), intent(inout), optional :: scale(:), hist(:)
integer(ik), intent(inout), optional :: iend

integer(ik) :: nvar_, iend_, level_(size(cov, 2))
real(wp) :: pin_, pout_, tol_, scale_(size(cov, 2)), hist_(size(cov, 2))
logical :: ok

! A count that makes no sense is left to the routine, which names it.
nvar_ = max(given(nvar, size(cov, 2, ik)), 0_ik)

ok = .true.
call fits(ok, 'RSTEP', 'COV', shape(cov, ik), is_packed(cov), nvar_, nvar_, 'LDCOV', ldcov)
call fits(ok, 'RSTEP', 'COVS', shape(covs, ik), is_packed(covs), nvar_, nvar_, 'LDCOVS', ldcovs)
call fits(ok, 'RSTEP', 'COEF', shape(coef, ik), is_packed(coef), nvar_ - 1_ik, 5_ik, 'LDCOEF', ldcoef)
call holds(ok, 'RSTEP', 'AOV', size(aov, 1, ik), 13_ik)
if (present(level)) call holds(ok, 'RSTEP', 'LEVEL', size(level, 1, ik), nvar_)
if (present(scale)) call holds(ok, 'RSTEP', 'SCALE', size(scale, 1, ik), nvar_)
if (present(hist)) call holds(ok, 'RSTEP', 'HIST', size(hist, 1, ik), nvar_)
if (.not. ok) return

level_ = -1
level_(:nvar_ - 1) = 1
pin_ = 0.05_wp
pout_ = 0.10_wp
tol_ = 100*epsilon(tol_)
! No call leaves these values, so to resume without SCALE and HIST is an error.
scale_ = -1
hist_ = -0.5_wp
if (present(level)) level_(:nvar_) = level(:nvar_)
if (present(pin)) pin_ = pin
if (present(pout)) pout_ = pout
if (present(tol)) tol_ = tol
if (present(scale)) scale_(:nvar_) = scale(:nvar_)
if (present(hist)) hist_(:nvar_) = hist(:nvar_)
iend_ = given(iend, 0_ik)

call positional(given(invoke, 0_ik), given(nvar, nvar_), cov, size(cov, 1, ik), level_, given(nforce, 0_ik), &
                given(nstep, -1_ik), given(istep, -1_ik), nobs, pin_, pout_, tol_, given(iprint, 0_ik), &
                scale_, hist_, iend_, aov, coef, size(coef, 1, ik), covs, size(covs, 1, ik))

if (present(scale)) scale(:nvar_) = scale_(:nvar_)
if (present(hist)) hist(:nvar_) = hist_(:nvar_)
if (present(iend)) iend = iend_

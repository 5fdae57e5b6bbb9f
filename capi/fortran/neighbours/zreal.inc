! The body of S_ZREAL and D_ZREAL in roots.f90, where wp is the precision.

external :: f
! X and XGUESS are targets because they may be the same array.
real(wp), intent(inout), target :: x(:)
real(wp), intent(in), optional, target :: xguess(:)
real(wp), intent(in), optional :: errabs, errrel, eps, eta
integer(ik), intent(in), optional :: nroot, itmax
integer(ik), intent(inout), optional :: info(:)

real(wp) :: errabs_, errrel_, eps_, eta_, xguess_(size(x))
integer(ik) :: nroot_, own_info(size(x))
logical :: ok

nroot_ = given(nroot, 1_ik)
ok = .true.
call holds(ok, 'ZREAL', 'X', size(x, 1, ik), nroot_)
if (present(xguess)) call holds(ok, 'ZREAL', 'XGUESS', size(xguess, 1, ik), nroot_)
if (present(info)) call holds(ok, 'ZREAL', 'INFO', size(info, 1, ik), nroot_)
if (.not. ok) return

errabs_ = tolerance
errrel_ = tolerance
eps_ = tolerance
eta_ = 0.01_wp
xguess_ = 0
if (present(errabs)) errabs_ = errabs
if (present(errrel)) errrel_ = errrel
if (present(eps)) eps_ = eps
if (present(eta)) eta_ = eta
if (present(xguess)) xguess_(:nroot_) = xguess(:nroot_)

if (present(info)) then
  call positional(f, errabs_, errrel_, eps_, eta_, nroot_, given(itmax, 100_ik), xguess_, x, info)
else
  call positional(f, errabs_, errrel_, eps_, eta_, nroot_, given(itmax, 100_ik), xguess_, x, own_info)
end if

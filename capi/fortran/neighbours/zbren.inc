! The body of S_ZBREN and D_ZBREN in roots.f90, where wp is the precision.

external :: f
real(wp), intent(inout) :: a, b
real(wp), intent(in), optional :: errabs, errrel
integer(ik), intent(inout), optional :: maxfn

real(wp) :: errabs_, errrel_
integer(ik) :: maxfn_

errabs_ = tolerance
errrel_ = tolerance
if (present(errabs)) errabs_ = errabs
if (present(errrel)) errrel_ = errrel
maxfn_ = given(maxfn, 100_ik)
call positional(f, errabs_, errrel_, a, b, maxfn_)
if (present(maxfn)) maxfn = maxfn_

! The start of the bodies of SVRGN and SVRGP in summaries.f90, where routine is the generic name.

real(wp), intent(in) :: ra(:)
real(wp), intent(inout) :: rb(:)
integer(ik), intent(in), optional :: n

integer(ik) :: n_
logical :: ok

n_ = given(n, size(ra, 1, ik))
ok = .true.
call holds(ok, routine, 'RA', size(ra, 1, ik), n_)
call holds(ok, routine, 'RB', size(rb, 1, ik), n_)

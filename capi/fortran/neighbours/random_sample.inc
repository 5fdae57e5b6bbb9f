! The body of the forms in random_numbers.f90 that fill a vector of reals, where wp is the precision.

real(wp), intent(inout) :: r(:)
integer(ik), intent(in), optional :: nr
logical :: ok

ok = .true.
if (present(nr)) call holds(ok, routine, 'R', size(r, 1, ik), nr)
if (ok) call positional(given(nr, size(r, 1, ik)), r)

! The body of S_RNMVN and D_RNMVN in random_numbers.f90, where wp is the precision.

real(wp), intent(in) :: rsig(:, :)
real(wp), intent(inout) :: r(:, :)
integer(ik), intent(in), optional :: nr, k, ldrsig, ldr
integer(ik) :: nr_, k_
logical :: ok

nr_ = given(nr, size(r, 1, ik))
k_ = given(k, size(r, 2, ik))

! Either array may be a section, given with the leading dimension of the whole.
ok = .true.
call fits(ok, 'RNMVN', 'RSIG', shape(rsig, ik), is_packed(rsig), k_, k_, 'LDRSIG', ldrsig)
call fits(ok, 'RNMVN', 'R', shape(r, ik), is_packed(r), nr_, k_, 'LDR', ldr)
if (ok) call positional(nr_, k_, rsig, size(rsig, 1, ik), r, size(r, 1, ik))

! The body of S_PCORR and D_PCORR in statistics.f90, where wp is the precision. It checks the arrays' shapes,
! supplies what the caller left out, and calls the Fortran 77 routine, here named positional.

! COR and PCOR are targets because they may be the same array.
real(wp), intent(in), target :: cor(:, :)
integer(ik), intent(in) :: nind, ind(:), ndep, inddep(:)
real(wp), intent(inout), target :: pcor(:, :)
integer(ik), intent(in), optional :: nvar, ldcor, ndf, icor, ldpcor, ldpval
integer(ik), intent(inout), optional, target :: ndfp
real(wp), intent(inout), optional, target :: pval(:, :)

real(wp), allocatable, target :: own_pval(:, :)
integer(ik), target :: own_ndfp
real(wp), pointer :: pval_(:, :)
integer(ik), pointer :: ndfp_
integer(ik) :: nvar_, order
integer :: status
logical :: ok

nvar_ = given(nvar, size(cor, 1, ik))
! Counts that make no sense are left to the routine, which names them.
order = 0
if (ndep > 0 .and. ndep <= nvar_) order = ndep
if (ndep == -1 .and. nind >= 0 .and. nind < nvar_) order = nvar_ - nind

ok = .true.
call fits(ok, 'PCORR', 'COR', shape(cor, ik), is_packed(cor), nvar_, nvar_, 'LDCOR', ldcor)
call holds(ok, 'PCORR', 'IND', size(ind, 1, ik), nind)
call holds(ok, 'PCORR', 'INDDEP', size(inddep, 1, ik), ndep)
call fits(ok, 'PCORR', 'PCOR', shape(pcor, ik), is_packed(pcor), order, order, 'LDPCOR', ldpcor)
if (present(pval)) call fits(ok, 'PCORR', 'PVAL', shape(pval, ik), is_packed(pval), order, order, 'LDPVAL', ldpval)
if (.not. ok) return

allocate (own_pval(order, merge(0_ik, order, present(pval))), stat=status)
if (status /= 0) then
  call unallocated('PCORR')
  return
end if
pval_ => own_pval
ndfp_ => own_ndfp
if (present(pval)) pval_ => pval
if (present(ndfp)) ndfp_ => ndfp

call positional(nvar_, cor, size(cor, 1, ik), given(ndf, 0_ik), given(icor, 0_ik), nind, ind, ndep, inddep, &
                pcor, size(pcor, 1, ik), ndfp_, pval_, size(pval_, 1, ik))

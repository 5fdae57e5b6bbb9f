! Each Fortran 90 form of the random numbers gives what its Fortran 77 routine gives.
module positional
  use numerical_libraries, only: f_un => drnun, f_nor => drnnor, f_noa => drnnoa, f_exp => drnexp, &
                                 f_und => rnund, f_per => rnper, f_mvn => drnmvn
end module

program forms
  use positional
  use imsl_libraries
  implicit none
  real :: r(6), rv(4, 3), rsig(2, 2)
  double precision :: d(6), wanted(6), dv(4, 3), dsig(2, 2), vectors(3, 2)
  integer :: ir(6), integers(6), seed

  call rnopt(3)
  call prepare(f_un)
  call rnun(r(1:3:2)); call rnun(d, nr=2); call s_rnun(r(5:), 1); call d_rnun(d(6:))
  call compare('rnun')
  call prepare(f_nor)
  call rnnor(r(1:3:2)); call rnnor(d, nr=2); call s_rnnor(r(5:), 1); call d_rnnor(d(6:))
  call compare('rnnor')
  call prepare(f_noa)
  call rnnoa(r(1:3:2)); call rnnoa(d, nr=2); call s_rnnoa(r(5:), 1); call d_rnnoa(d(6:))
  call compare('rnnoa')
  call prepare(f_exp)
  call rnexp(r(1:3:2)); call rnexp(d, nr=2); call s_rnexp(r(5:), 1); call d_rnexp(d(6:))
  call compare('rnexp')

  call prepare(f_un)
  d(1) = rnunf(); d(2) = d_rnunf(); r(3) = s_rnunf()
  call check('rnunf', same(d(:2), wanted(:2)) .and. near(r(3:3), wanted(3:3)))
  call prepare(f_nor)
  d(1) = rnnof(); d(2) = d_rnnof(); r(3) = s_rnnof()
  call check('rnnof', same(d(:2), wanted(:2)) .and. near(r(3:3), wanted(3:3)))

  call rnget(seed)
  call f_und(3, 1000, integers); call f_per(3, integers(4:))
  call rnset(seed)
  call rnund(1000, ir(:2)); call s_rnund(999 + 1, ir(3:), nr=1); call rnper(ir(6:4:-1))
  call check('rnund', all(ir == integers([1, 2, 3, 6, 5, 4])))
  call s_rnper(ir, k=1)
  call check('rnper', ir(1) == 1 .and. ir(2) == integers(2))

  rsig = reshape([2., 0., 1., 3.], [2, 2])
  dsig = rsig
  rv = -7
  dv = -7
  call rnset(5); call f_mvn(3, 2, dsig, 2, vectors, 3)
  call rnset(5); call rnmvn(rsig, rv(:3, :2))
  call rnset(5); call rnmvn(2*dsig, dv, nr=3, k=2, ldrsig=2, ldr=4)
  call check('rnmvn', near([rv(:3, :2)], [vectors]) .and. same([dv(:3, :2)], [2*vectors]))
  call check('padding', count(abs(rv + 7) < 1e-9) == 6 .and. count(abs(dv + 7) < 1e-9) == 6)

  call erset(0, 0, 0)
  call rnset(5)
  call rnun(r, 7); call refused('R')
  call rnund(2, ir, 7); call refused('IR')
  call rnper(ir, 7); call refused('IPER')
  call s_rnmvn(rsig, rv); call refused('RSIG')
  call d_rnmvn(dsig, dv, 5, 2); call refused('NR')
  call d_rnmvn(dsig, dv, 3, 2, ldr=3); call refused('LDR')
  print '(a)', 'finished'

contains

  subroutine prepare(routine)
    procedure(f_un) :: routine

    call rnset(123457)
    call routine(6, wanted)
    call rnset(123457)
    r = -7
    d = -7
  end subroutine

  subroutine compare(name)
    character(*), intent(in) :: name

    call check(name, near(r, [wanted(1), -7d0, wanted(2), -7d0, wanted(5), -7d0]))
    call check(name, same(d, [wanted(3:4), -7d0, -7d0, -7d0, wanted(6)]))
  end subroutine

  subroutine refused(name)
    character(*), intent(in) :: name

    call check(name, n1rty(1) == 5)
    call rnget(seed)
    call check(name, seed == 5)
  end subroutine

  pure logical function near(found, expected)
    real, intent(in) :: found(:)
    double precision, intent(in) :: expected(:)

    near = all(abs(found - expected) <= 1d-7*abs(expected))
  end function

  pure logical function same(found, expected)
    double precision, intent(in) :: found(:), expected(:)

    same = all(abs(found - expected) <= 0)
  end function

  subroutine check(name, holds)
    character(*), intent(in) :: name
    logical, intent(in) :: holds

    if (.not. holds) print '(2a)', 'wrong: ', name
  end subroutine

end program

! The Fortran 90 forms of ACF and PACF, and G13DMF through NAG's module. A failed check stops the program.
program serial_modules
  implicit none
  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: x(3) = [6, 1, 2], r(3) = [14, -4, -3]/14.0_dp

  call optional_arguments
  call sections
  call refusals
  call interfaces

contains

  subroutine expect(what, found, wanted)
    character(*), intent(in) :: what
    real(dp), intent(in) :: found(:), wanted(:)

    if (all(abs(found - wanted) < 1e-6_dp)) return
    print *, what, found
    error stop
  end subroutine

  subroutine optional_arguments
    use acf_int
    use pacf_int
    real(dp) :: ac(0:2), acv(0:2), seac(2), pac(2), xmean
    real :: single(3), single_pac(2)

    call acf(x, 2, ac)
    call expect('defaults', ac, r)
    call d_pacf(2, ac, pac)
    call expect('partial', pac, [-2/7.0_dp, -29/90.0_dp])
    seac = 9
    call acf(x, 2, ac, xmean=xmean, acv=acv, seac=seac(:1))
    call expect('mean', [xmean, acv, seac], [3.0_dp, r*14/3, 9.0_dp, 9.0_dp])
    call d_acf(x, 1, ac, 2, 0, 2, 0, 0.0_dp, acv, seac)
    call expect('in order', [acv(:1), seac], [18.5_dp, 3.0_dp, sqrt(0.125_dp), 9.0_dp])
    call s_acf(real(x), 2, single, iseopt=1)
    call pacf(2, single, single_pac)
    call expect('single', real([single, single_pac], dp), [r, pac])
    call s_pacf(1, [1.0, 0.25], single_pac)
    call expect('constants', real(single_pac, dp), [0.25_dp, pac(2)])
  end subroutine

  subroutine sections
    use imsl_libraries
    real(dp) :: rows(5, 4)

    rows = 9
    rows(1, 4:2:-1) = x
    call acf(rows(1, 4:1:-1), 2, rows(2, :), nobs=3, iseopt=2, acv=rows(3, :), seac=rows(4, :))
    call pacf(1, rows(2, :), rows(5, :))
    call expect('ac', rows(2, :), [r, 9.0_dp])
    call expect('acv', rows(3, :), [r*14/3, 9.0_dp])
    call expect('seac', rows(4, :)**2*15, [2.0_dp, 1.0_dp, 1215.0_dp, 1215.0_dp])
    call expect('pac', rows(5, :2), [r(2), 9.0_dp])
  end subroutine

  subroutine refusals
    use imsl_libraries
    real(dp) :: ac(3), other(3)
    integer :: which

    call erset(0, 0, 0)
    ac = 9
    other = 9
    do which = 1, 10
      call acf(x, 1, other(:2))
      other = 9
      if (which == 1) call acf(x, 2, ac(:2))
      if (which == 2) call acf(x, 2, ac, nobs=4)
      if (which == 3) call acf(x, 2, ac, acv=other(:2))
      if (which == 4) call acf(x, 2, ac, iseopt=1, seac=other(:1))
      if (which == 5) call acf(x, 2, ac, imean=0)
      if (which == 6) call acf(x, huge(which), ac)
      if (which == 7) call acf(x, -5, ac, iseopt=1)
      if (which == 8) call pacf(3, r, other)
      if (which == 9) call pacf(2, r, other(:1))
      if (which == 10) call pacf(0, r, other)
      call expect('code', real([which, iercd()], dp), real([which, 91], dp))
      call expect('untouched', [ac, other], spread(9.0_dp, 1, 6))
    end do
  end subroutine

  subroutine interfaces
    use nag_library, only: g13dmf
    use numerical_libraries
    real(dp) :: acv(0:2), ac(0:2), unused(1), mean(1), r0(1, 1), lagged(1, 1, 2)
    integer :: ifail

    call dacf(3, x, 0, 0, 0, 3.0_dp, 2, acv, ac, unused)
    call expect('dacf', ac, r)
    ifail = 0
    call g13dmf('R', 1, 3, 2, x, 1, mean, r0, lagged, ifail)
    call expect('g13dmf', lagged(1, 1, :), r(2:))
  end subroutine

end program serial_modules

! The Fortran 90 forms of MXTXF, CHFAC and RSTEP. A failed check stops the program with its number.
program imsl_stepwise
  implicit none
  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: x(4, 3) = reshape([1, 1, 1, 1, 1, -1, 1, -1, 3, 3, 1, 1], [4, 3])
  real(dp), parameter :: sums(3, 3) = reshape([4, 0, 8, 0, 4, 0, 8, 0, 20], [3, 3])
  real(dp), parameter :: factor(3, 3) = reshape([2, 0, 0, 0, 2, 0, 4, 0, 2], [3, 3])
  real(dp), parameter :: swept(3, 3) = reshape([1, 0, 8, 0, 16, 0, 8, 0, 16], [3, 3])/4.0_dp

  call matrices
  call selection
  call shapes

contains

  subroutine check(number, holds)
    integer, intent(in) :: number
    logical, intent(in) :: holds

    if (holds) return
    print *, 'check', number
    error stop
  end subroutine

  elemental logical function near(a, b)
    real(dp), intent(in) :: a, b

    near = abs(a - b) < 1e-5_dp
  end function

  subroutine matrices
    use mxtxf_int
    use chfac_int
    real(dp) :: wide(6, 3)
    real :: single(3, 3)
    integer :: irank

    wide = 9
    call mxtxf(x, wide(::2, :))
    call check(1, all(near(wide(::2, :), sums)))
    call chfac(wide(::2, :), irank, wide(::2, :))
    call check(2, irank == 3 .and. all(near(wide(::2, :), factor)) .and. all(near(wide(2::2, :), 9d0)))
    call d_chfac(sums, irank, wide, tol=0.25_dp, ldr=6)
    call check(3, irank == 2)
    call d_mxtxf(x, wide, 3, 1, 4, 1, 6)
    call check(4, near(wide(1, 1), 3d0) .and. near(wide(1, 3), 4d0))
    call s_mxtxf(real(x), single)
    call s_chfac(single, irank, single, n=3)
    call check(5, all(near(real(single, dp), factor)))
    ! The default TOL lies between these two pivots.
    call chfac(reshape([1.0, 1.0, 1.0, 1.00001], [2, 2]), irank, single)
    call check(6, irank == 1)
    call chfac(reshape([1.0, 1.0, 1.0, 1.00002], [2, 2]), irank, single)
    call check(7, irank == 2)
  end subroutine

  subroutine selection
    use rstep_int
    real(dp) :: aov(15), coef(2, 5), wide(6, 3), scale(3), hist(6)
    real :: aov4(13), coef4(2, 5), covs4(3, 3)
    integer :: iend

    aov = 9
    hist = 9
    wide = 9
    wide(::2, :) = sums
    call rstep(wide(::2, :), 11, aov, coef, wide(::2, :), invoke=1, nstep=0, scale=scale, hist=hist(::2), iend=iend)
    call check(10, iend == 0 .and. all(near(hist, [0.5d0, 9d0, 0.5d0, 9d0, 0d0, 9d0])))
    call rstep(wide(::2, :), 11, aov, coef, wide(::2, :), invoke=3, scale=scale, hist=hist(::2), iend=iend)
    call check(11, iend == 1 .and. near(hist(3), -1d0) .and. near(aov(9), 36d0) .and. all(near(aov(14:), 9d0)))
    call check(12, all(near(wide(::2, :), swept)) .and. all(near(wide(2::2, :), 9d0)))
    call d_rstep(sums, 11, aov, coef, wide, 0, 3, 3, [-1, 1, 2], 1, -1, 1, 0.01_dp, 0.02_dp, 1e-9_dp, 0, &
                 scale, hist, iend, 2, 6)
    call check(13, all(near(hist(:3), [0d0, 0.5d0, 1d0])) .and. near(coef(2, 1), 0.4d0))
    ! With 5 observations the p-value is 0.041, and with 4 it is 0.106.
    call s_rstep(real(sums), 5, aov4, coef4, covs4, istep=1, iprint=1)
    call check(14, all(near(real(covs4, dp), swept)))
    call rstep(sums, 4, aov, coef, wide, invoke=1, hist=hist)
    call check(15, near(hist(1), -2d0))
  end subroutine

  subroutine refused(number)
    use iercd_int
    integer, intent(in) :: number

    call check(number, iercd() == 91)
  end subroutine

  subroutine shapes
    use imsl_libraries
    real(dp) :: aov(13), coef(2, 5), covs(3, 3), small(2, 2), scale(3), hist(3)
    integer :: irank

    call erset(0, 0, 0)
    small = 9
    call mxtxf(x, small); call refused(20)
    call mxtxf(x, covs, nra=5); call refused(21)
    call mxtxf(x, covs, lda=3); call refused(22)
    call chfac(sums, irank, small); call refused(23)
    call chfac(sums, irank, covs, n=4); call refused(24)
    call rstep(sums, 11, aov, coef, small); call refused(25)
    call rstep(sums, 11, aov, small, covs); call refused(26)
    call rstep(sums, 11, aov(:12), coef, covs); call refused(27)
    call rstep(sums, 11, aov, coef, covs, level=[1, -1]); call refused(28)
    call rstep(sums, 11, aov, coef, covs, scale=scale(:2)); call refused(29)
    call rstep(sums, 11, aov, coef, covs, hist=hist(:2)); call refused(30)
    call rstep(sums, 11, aov, coef, covs, nvar=4); call refused(31)
    call rstep(sums, 11, aov, coef, covs, nvar=-1); call refused(32)
    call rstep(sums, 11, aov, coef, covs, invoke=1, scale=scale, hist=hist)
    call check(33, iercd() == 0)
    call rstep(sums, 11, aov, coef, covs, invoke=2, scale=scale); call refused(34)
    call rstep(sums, 11, aov, coef, covs, invoke=2, hist=hist); call refused(35)
    call check(36, all(near(small, 9d0)))
  end subroutine

end program imsl_stepwise

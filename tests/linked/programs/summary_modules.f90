! The Fortran 90 forms of UVSTA, RANKS and the sorts, and G01AAF through NAG's module.
! A failed check stops the program with its number.
program summary_modules
  implicit none
  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: x(3, 2) = reshape([6, 1, 2, 1, 2, 1], [3, 2])

  call statistics
  call sections_in_turn
  call ranking
  call refusals
  call constant_or_variable

contains

  subroutine check(number, holds)
    integer, intent(in) :: number
    logical, intent(in) :: holds

    if (holds) return
    print *, 'check', number
    error stop
  end subroutine

  logical function near(a, b)
    real(dp), intent(in) :: a(:)
    real, intent(in) :: b(:)

    near = all(abs(a - b) < 1e-4_dp)
  end function

  subroutine statistics
    use uvsta_int
    real(dp) :: stat(15, 2)
    real :: single(10, 1)
    integer :: nrmiss

    stat = 9
    call uvsta(x, stat, nrmiss=nrmiss)
    ! On two degrees of freedom t is 4.30265, and chi-squared is -2 log(0.025).
    call check(1, near(stat([1, 2, 12, 13, 15], 1), [3., 7., 9.57241, 1.89760, 9.]) .and. nrmiss == 0)
    call d_uvsta(x, stat, iwt=2)
    call check(2, near(stat([1, 10, 15], 1), [2.5, 3., 4.]) .and. near(stat(1:1, 2), [4/3.]))
    call s_uvsta(real(x), single, 0, 2, 1, 3, 2, 0, 1, 0., 0., 0, 10, nrmiss)
    call check(3, near(real(single([1, 10], 1), dp), [8/3., 3.]))
  end subroutine

  ! The copies of these sections share an address. Their moments are equal, but not their counts.
  subroutine sections_in_turn
    use imsl_libraries
    real(dp) :: stat(2, 14, 1), data(3, 2)
    integer :: i, j

    data = x
    do i = 1, 3
      do j = 1, 2
        data(i, 2) = j
        call uvsta(data(i:i, :), stat(j, :, :), ido=min(i, 2), iwt=0, ifrq=2, ldx=3)
      end do
    end do
    do i = 1, 2
      do j = 1, 2
        call uvsta(data, stat(j, :, :), ido=3, nrow=0, nvar=1)
      end do
      call check(4, near(stat(:, 2, 1), [7., 5.6]) .and. near(stat(:, 10, 1), [3., 6.]))
    end do
  end subroutine

  subroutine ranking
    use ranks_int
    use svrgn_int
    use svrgp_int
    real(dp) :: y(5)
    real :: single(3)
    integer :: iperm(5)

    y = [6, 9, 1, 9, 2]
    call ranks(y(::2), y(::2))
    call check(5, near(y, [3., 9., 1., 9., 2.]))
    call d_ranks(-x(:, 1), y, 2, iscore=5)
    call check(6, near(y, [0.5, 1.5, 1., 9., 2.]))
    call s_ranks([6., 1., 2.], single, fuzz=1., itie=2)
    call check(7, near(real(single, dp), [3., 1., 1.]))
    call svrgn(x(:, 1), y(5:1:-2))
    call check(8, near(y, [6., 1.5, 2., 9., 1.]))
    call d_svrgn(y, y, n=3)
    call s_svrgn(single, single)
    call check(9, near(y, [1.5, 2., 6., 9., 1.]) .and. near(real(single, dp), [1., 1., 3.]))
    iperm = [1, 2, 3, 4, 5]
    call svrgp(x(:, 1), y, iperm(::2))
    call check(10, all(iperm == [3, 2, 5, 4, 1]) .and. near(y(:3), [1., 2., 6.]))
    call d_svrgp(-y, y, iperm, 2)
    call s_svrgp([3., 2., 1.], single, iperm(3:))
    call check(11, all(iperm == [2, 3, 1, 4, 5]))
  end subroutine

  subroutine refusals
    use imsl_libraries
    real(dp) :: stat(14, 2), y(2)
    integer :: iperm(1), nrmiss

    call erset(0, 0, 0)
    stat = 9
    y = 9
    iperm = 9
    nrmiss = 9
    call uvsta(x, stat(:13, :))
    call check(12, iercd() == 91)
    call uvsta(x, stat, nrow=4)
    call check(13, iercd() == 91)
    call uvsta(x, stat, ido=2, nrmiss=nrmiss)
    call check(14, iercd() == 92)
    call ranks(x(:, 1), y)
    call check(15, iercd() == 91)
    call svrgn(x(:, 1), y)
    call check(16, iercd() == 91)
    call svrgp(x(:2, 1), y, iperm)
    call check(17, iercd() == 91 .and. all(stat > 8) .and. all(y > 8) .and. iperm(1) == 9 .and. nrmiss == 9)
  end subroutine

  subroutine constant_or_variable
    use nag_library, only: g01aaf
    real(dp) :: wt(3), mean, s2, s3, s4, least, greatest, total
    integer :: iwt, ifail

    ifail = 0
    call g01aaf(3, x, 0, wt, mean, s2, s3, s4, least, greatest, total, ifail)
    call check(18, near([mean, s2**2, wt], [3., 7., 1., 1., 1.]))
    iwt = 0
    call g01aaf(2, x, iwt, wt, mean, s2, s3, s4, least, greatest, total, ifail)
    call check(19, iwt == 2 .and. near([mean], [3.5]))
    ifail = 1
    call g01aaf(1, x, 1, wt, mean, s2, s3, s4, least, greatest, total, ifail)
    call check(20, ifail == 2 .and. near([mean], [6.]))
  end subroutine

end program summary_modules

! Linked calls beside plain Fortran. Prints a name and the best seconds of each, once their answers agree.
program linked
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  implicit none

  call sums_of_products(50000, 100)
  call correlations('g02bwf-3000', 3000, 1)
  call correlations('g02bwf-8', 8, 1000)
  call row_by_row(5000, 10)

contains

  real(dp) function now()
    integer(int64) :: count, rate
    call system_clock(count, rate)
    now = real(count, dp)/real(rate, dp)
  end function

  function table(n, m) result(x)
    integer, intent(in) :: n, m
    real(dp), allocatable :: x(:, :)
    allocate (x(n, m))
    call random_number(x)
    x = x + 100
  end function

  subroutine report(name, best, ours, theirs)
    character(*), intent(in) :: name
    real(dp), intent(in) :: best(2), ours(:), theirs(:)
    if (.not. all(abs(ours - theirs) <= 1e-10_dp*maxval(abs(theirs)))) error stop 'the answers differ'
    print *, name, best
  end subroutine

  subroutine sums_of_products(n, m)
    integer, intent(in) :: n, m
    real(dp), allocatable :: x(:, :)
    real(dp) :: sw, mean(m), ours(m*(m + 1)/2), theirs(m*(m + 1)/2), best(2), t(3)
    integer :: round, ifail
    allocate (x, source=table(n, m))
    best = huge(best)
    do round = 1, 10
      ifail = 0
      t(1) = now()
      call g02buf('M', 'U', n, m, x, n, x, sw, mean, ours, ifail)
      t(2) = now()
      call west(n, m, x, mean, theirs)
      t(3) = now()
      best = min(best, t(2:3) - t(1:2))
    end do
    call report('g02buf', best, ours, theirs)
  end subroutine

  subroutine row_by_row(n, m)
    integer, intent(in) :: n, m
    real(dp) :: x(n, m), sw, mean(m), ours(m*(m + 1)/2), theirs(m*(m + 1)/2), best(2), t(3)
    integer :: round, i, ifail
    x = table(n, m)
    best = huge(best)
    do round = 1, 5
      ifail = 0
      sw = 0
      t(1) = now()
      do i = 1, n
        call g02btf('M', m, 1.0_dp, x(i, 1), n, sw, mean, ours, ifail)
      end do
      t(2) = now()
      call west(n, m, x, mean, theirs)
      t(3) = now()
      best = min(best, (t(2:3) - t(1:2))/n)
    end do
    call report('g02btf', best, ours, theirs)
  end subroutine

  subroutine correlations(name, m, copies)
    character(*), intent(in) :: name
    integer, intent(in) :: m, copies
    real(dp), allocatable :: c(:, :), ours(:, :), theirs(:, :)
    real(dp) :: best(2), t(3)
    integer :: round, k, ifail
    allocate (c, source=table(m*(m + 1)/2, copies))
    do k = 1, m
      c(k*(k + 1)/2, :) = 2*c(k*(k + 1)/2, :)
    end do
    allocate (ours, theirs, mold=c)
    best = huge(best)
    do round = 1, 100
      ours(:, :) = c
      theirs(:, :) = c
      ifail = 0
      t(1) = now()
      do k = 1, copies
        call g02bwf(m, ours(:, k), ifail)
      end do
      t(2) = now()
      do k = 1, copies
        call plain_correlations(m, theirs(:, k))
      end do
      t(3) = now()
      best = min(best, (t(2:3) - t(1:2))/copies)
    end do
    call report(name, best, ours(:, copies), theirs(:, copies))
  end subroutine

  ! D. H. D. West (1979), with unit weights.
  subroutine west(n, m, x, mean, c)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: x(n, m)
    real(dp), intent(out) :: mean(m), c(m*(m + 1)/2)
    real(dp) :: d(m)
    integer :: i, k
    mean = 0
    c = 0
    do i = 1, n
      d = x(i, :) - mean
      mean = mean + d/i
      do k = 1, m
        c(k*(k - 1)/2 + 1:k*(k + 1)/2) = c(k*(k - 1)/2 + 1:k*(k + 1)/2) + ((i - 1)*d(k)/i)*d(1:k)
      end do
    end do
  end subroutine

  subroutine plain_correlations(m, r)
    integer, intent(in) :: m
    real(dp), intent(inout) :: r(m*(m + 1)/2)
    real(dp) :: root(m)
    integer :: k
    do k = 1, m
      root(k) = sqrt(r(k*(k + 1)/2))
      r(k*(k - 1)/2 + 1:k*(k + 1)/2) = r(k*(k - 1)/2 + 1:k*(k + 1)/2)/(root(1:k)*root(k))
    end do
  end subroutine

end program linked

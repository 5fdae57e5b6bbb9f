! Linked calls beside plain Fortran. Prints a name and the best seconds of each, once their answers agree.
! A small call meets other data each time, so that the processor cannot learn its branches.
program linked
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use plain
  implicit none
  real(dp), parameter :: seconds = 1.5_dp
  real(dp) :: best(2), started, last

  call correlations('g02bwf-8', 8, 1000)
  call row_by_row(5000, 10)
  call small_tables('g02baf-50x2', 50, 2, 500)
  call small_tables('g02caf', 50, 2, 500)
  call small_tables('g02baf', 100, 10, 200)
  call small_tables('g02bxf', 100, 10, 200)
  call small_tables('dcorvc', 100, 10, 200)
  call two_threads(100, 10, 200)
  call correlations('g02bwf-3000', 3000, 1)
  call sums_of_products(50000, 100)

contains

  real(dp) function now()
    integer(int64) :: count, rate
    call system_clock(count, rate)
    now = real(count, dp)/real(rate, dp)
  end function

  subroutine start_race()
    best = huge(best)
    started = now()
  end subroutine

  ! The time since the last lap was that of so many calls by this rival. Rival 0 is not timed.
  subroutine lap(rival, calls)
    integer, intent(in) :: rival, calls
    if (rival > 0) best(rival) = min(best(rival), (now() - last)/calls)
    last = now()
  end subroutine

  subroutine report(name, ours, theirs)
    character(*), intent(in) :: name
    real(dp), intent(in) :: ours(:), theirs(:)
    if (.not. all(abs(ours - theirs) <= 1e-10_dp*maxval(abs(theirs)))) error stop 'the answers differ'
    print *, name, best
  end subroutine

  ! Each column is correlated with the one before it, and its mean is far from 0.
  function table(n, m) result(x)
    integer, intent(in) :: n, m
    real(dp), allocatable :: x(:, :)
    allocate (x(n, m))
    call random_number(x)
    x = x + cshift(x, 1, 2) + 100
  end function

  subroutine small_tables(name, n, m, samples)
    character(*), intent(in) :: name
    integer, intent(in) :: n, m, samples
    real(dp), allocatable :: x(:, :)
    real(dp) :: mean(m), std(m), ssp(m, m), r(m, m), fit(20), ours(samples), theirs(samples), sumwt
    integer :: k, j, ifail, incd(1), nobs, nmiss
    allocate (x, source=table(n, m*samples))
    call start_race()
    do while (now() < started + seconds)
      ifail = 0
      call lap(0, 0)
      do k = 1, samples
        j = 1 + m*(k - 1)
        if (name(1:6) == 'g02baf') then
          call g02baf(n, m, x(1, j), n, mean, std, ssp, m, r, m, ifail)
        else if (name(1:6) == 'g02bxf') then
          call g02bxf('U', n, m, x(1, j), n, x, mean, std, ssp, m, r, ifail)
        else if (name(1:6) == 'dcorvc') then
          call dcorvc(0, n, m, x(1, j), n, 0, 0, 0, 2, mean, r, m, incd, 1, nobs, nmiss, sumwt)
        else
          call g02caf(n, x(1, j), x(1, j + 1), fit, ifail)
          r(1, 2) = fit(5)
        end if
        ours(k) = r(1, 2)
      end do
      call lap(1, samples)
      do k = 1, samples
        call two_passes(n, m, x(1, 1 + m*(k - 1)), mean, std, ssp, r)
        theirs(k) = r(1, 2)
      end do
      call lap(2, samples)
    end do
    call report(name, ours, theirs)
  end subroutine

  subroutine two_threads(n, m, samples)
    integer, intent(in) :: n, m, samples
    integer, parameter :: calls = 10000
    real(dp), allocatable :: x(:, :), found(:, :)
    real(dp) :: mean(m), std(m), ssp(m, m), r(m, m)
    integer :: rival, k, ifail
    allocate (x, source=table(n, m*samples))
    allocate (found(calls, 2))
    call start_race()
    do while (now() < started + seconds)
      call lap(0, 0)
      do rival = 1, 2
        !$omp parallel do num_threads(3 - rival) private(mean, std, ssp, r, ifail)
        do k = 1, calls
          ifail = 0
          call g02baf(n, m, x(1, 1 + m*mod(k, samples)), n, mean, std, ssp, m, r, m, ifail)
          found(k, rival) = r(1, 2)
        end do
        call lap(rival, calls)
      end do
    end do
    call report('openmp', found(:, 1), found(:, 2))
  end subroutine

  subroutine sums_of_products(n, m)
    integer, intent(in) :: n, m
    real(dp), allocatable :: x(:, :)
    real(dp) :: sw, mean(m), ours(m*(m + 1)/2), theirs(m*(m + 1)/2)
    integer :: ifail
    allocate (x, source=table(n, m))
    call start_race()
    do while (now() < started + 2*seconds)
      ifail = 0
      call lap(0, 0)
      call g02buf('M', 'U', n, m, x, n, x, sw, mean, ours, ifail)
      call lap(1, 1)
      call west(n, m, x, mean, theirs)
      call lap(2, 1)
    end do
    call report('g02buf', ours, theirs)
  end subroutine

  subroutine row_by_row(n, m)
    integer, intent(in) :: n, m
    real(dp) :: x(n, m), sw, mean(m), ours(m*(m + 1)/2), theirs(m*(m + 1)/2)
    integer :: i, ifail
    x = table(n, m)
    call start_race()
    do while (now() < started + seconds)
      ifail = 0
      sw = 0
      call lap(0, 0)
      do i = 1, n
        call g02btf('M', m, 1.0_dp, x(i, 1), n, sw, mean, ours, ifail)
      end do
      call lap(1, n)
      call west(n, m, x, mean, theirs)
      call lap(2, n)
    end do
    call report('g02btf', ours, theirs)
  end subroutine

  subroutine correlations(name, m, copies)
    character(*), intent(in) :: name
    integer, intent(in) :: m, copies
    real(dp), allocatable :: c(:, :), ours(:, :), theirs(:, :)
    integer :: k, ifail
    allocate (c, source=table(m*(m + 1)/2, copies))
    do k = 1, m
      c(k*(k + 1)/2, :) = 2*c(k*(k + 1)/2, :)
    end do
    allocate (ours, theirs, mold=c)
    call start_race()
    do while (now() < started + seconds)
      ifail = 0
      ours(:, :) = c
      call lap(0, 0)
      do k = 1, copies
        call g02bwf(m, ours(:, k), ifail)
      end do
      call lap(1, copies)
      theirs(:, :) = c
      call lap(0, 0)
      do k = 1, copies
        call packed_correlations(m, theirs(:, k))
      end do
      call lap(2, copies)
    end do
    call report(name, ours(:, copies), theirs(:, copies))
  end subroutine

end program linked

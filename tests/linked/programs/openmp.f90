! Large calls from the host's own OpenMP loop. Prints its number of threads and how many results were wrong.
program openmp
  use omp_lib
  implicit none
  integer, parameter :: n = 2000
  double precision, allocatable :: x(:, :), mean(:), std(:), ssp(:, :), r(:, :)
  integer :: k, m, ifail, wrong

  allocate (x(n, 300))
  call random_number(x)
  x(:, 2) = -2*x(:, 1)
  wrong = 0
  !$omp parallel do private(m, mean, std, ssp, r, ifail) reduction(+:wrong)
  do k = 1, 8
    m = merge(100, 300, mod(k, 2) == 0)
    allocate (mean(m), std(m), ssp(m, m), r(m, m))
    ifail = 0
    call g02baf(n, m, x, n, mean, std, ssp, m, r, m, ifail)
    if (.not. abs(r(1, 2) + 1) < 1d-14) wrong = wrong + 1
    deallocate (mean, std, ssp, r)
  end do
  print '(i0, 1x, i0)', omp_get_max_threads(), wrong
end program openmp

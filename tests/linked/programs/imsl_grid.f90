! One running COV for each cell of a grid: begun in a serial loop, and continued and finished in parallel.
! Every other cell passes through one work array. Prints how many cells are wrong.
program imsl_grid
  implicit none
  integer, parameter :: cells = 4400
  double precision :: cov(2, 2, cells), work(2, 2), x(3, 2), xmean(2), sumwt
  integer :: cell, incd(1), nobs, nmiss, wrong

  do cell = 1, cells
    x = cell*reshape([1, 2, 6, 2, 1, 6], [3, 2])
    if (mod(cell, 2) == 0) then
      call dcorvc(1, 2, 2, x, 3, 0, 0, 0, 0, xmean, cov(1, 1, cell), 2, incd, 1, nobs, nmiss, sumwt)
    else
      call dcorvc(1, 2, 2, x, 3, 0, 0, 0, 0, xmean, work, 2, incd, 1, nobs, nmiss, sumwt)
      cov(:, :, cell) = work
    end if
  end do

  wrong = 0
  !$omp parallel do num_threads(2) schedule(dynamic) private(x, xmean, incd, nobs, nmiss, sumwt) reduction(+:wrong)
  do cell = 1, cells
    x = 6*cell
    call dcorvc(3, 1, 2, x, 3, 0, 0, 0, 0, xmean, cov(1, 1, cell), 2, incd, 1, nobs, nmiss, sumwt)
    if (any(abs(cov(:, 1, cell)/cell**2 - [7d0, 6.5d0]) > 1d-13) .or. nobs /= 3) wrong = wrong + 1
  end do
  print '(i0)', wrong
end program imsl_grid

! A simulation with IMSL: draw correlated normals, correlate them, and regress the last on the others.
! The true coefficients are 0 for the intercept, then 0.4 and 0.2.
program imsl_simulation
  use imsl_libraries
  implicit none
  integer, parameter :: n = 500, m = 3
  double precision :: sigma(m, m), factor(m, m), x(n, m), r(m, m), b(m), sst, sse, f
  integer :: rank, i

  sigma = reshape([1d0, 0.5d0, 0.5d0, 0.5d0, 1d0, 0.4d0, 0.5d0, 0.4d0, 1d0], [m, m])
  call chfac(sigma, rank, factor)
  call rnset(123457)
  call rnmvn(factor, x)

  call corvc(m, x, r, icopt=2)
  print '(a)', 'Correlations'
  print '(3f9.4)', (r(i, :), i=1, m)

  call rlse(x(:, m), x(:, :m - 1), b, sst=sst, sse=sse)
  f = (sst - sse)/(m - 1)/(sse/(n - m))
  print '(a, 3f9.4)', 'Coefficients', b
  print '(a, f9.4)', 'R squared   ', 1 - sse/sst
  print '(a, f9.4, a, f7.4)', 'F           ', f, ', against a 1% point of', fin(0.99d0, m - 1d0, dble(n - m))
end program

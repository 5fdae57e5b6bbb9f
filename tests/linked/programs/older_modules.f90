! IMSL's older modules, used as old programs use them.
program older_modules
  include 'link_f90_dll.h'
  use msimsl
  implicit none
  real :: x(7) = [99, 1, 2, 3, 1, 3, 2], mean(2), cov(4), total
  double precision :: table(3, 3) = reshape([9, 9, 9, 1, 2, 3, 1, 3, 2], [3, 3]), means(2), r(2, 2), weight
  integer :: counts(1), nobs, nmiss

  call iwkin(50000)
  call umach(-2, 6)
  ! An element in place of each table, and a vector in place of COV.
  call corvc(0, 3, 2, x(2), 3, 0, 0, 0, 0, mean, cov, 2, counts, 1, nobs, nmiss, total)
  call dcorvc(0, 1 + 2, 2, table(1, 2), 3, 0, 0, 0, 2, means, r, 2, counts(1), 1, nobs, nmiss, weight)
  print '(2f4.1, i2, 2l2)', cov(3), r(1, 2), nobs, difnan(dmach(6)), ifnan(amach(6))
end program older_modules

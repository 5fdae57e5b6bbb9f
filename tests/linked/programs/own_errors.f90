! Reads and controls corrshim's errors by the names that it keeps beside a vendor's library.
program own_errors
  use corrshim_errors
  use corvc_int
  implicit none
  double precision :: x(3, 2) = reshape([1, 2, 3, 1, 3, 2], [3, 2]), cov(2, 2), small(1, 1)
  integer :: unit, ifail
  external :: g02bwf

  call erset_corrshim(0, 0, 0)
  call corvc(2, x, cov)
  print '(a, f4.1, 2i3)', 'covariance', cov(1, 2), iercd_corrshim(), n1rty_corrshim(1)
  call corvc(2, x, small)
  print '(a, 2i3)', 'refused', iercd_corrshim(), n1rty_corrshim(1)
  call umach_corrshim(-3, 6)
  call umach_corrshim(3, unit)
  print '(a, i3)', 'error unit', unit
  call x04aaf_corrshim(1, -1)
  ifail = -1
  call g02bwf(0, cov, ifail)
  print '(a, i3)', 'ifail', ifail
end program own_errors

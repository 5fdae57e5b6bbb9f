! The covariances of four heights and weights, by the Fortran 90 form of IMSL's CORVC.
! The data are made up. The tests check heights.expected in exact arithmetic.
program heights
  include 'link_fnl_shared.h'
  use corvc_int
  implicit none
  real :: x(4, 2), cov(2, 2)

  x(:, 1) = [160, 170, 170, 180]
  x(:, 2) = [58, 64, 70, 88]
  call corvc(2, x, cov)
  print '(2f9.3)', cov
end program heights

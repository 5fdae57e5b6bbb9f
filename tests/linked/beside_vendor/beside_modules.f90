! Takes the covariance from corrshim, and all else from vendor_modules.f90.
subroutine declares_for_itself()
  use numerical_libraries
  use nag_library
  external iwkin
  double precision, parameter :: ddot = 2

  call iwkin(int(ddot))
end subroutine

program beside_modules
  use imsl_libraries
  use iwkin_int
  use msimsl
  double precision :: x(3, 2) = reshape([1, 2, 3, 1, 3, 2], [3, 2]), cov(2, 2)

  call iwkin(1)
  call declares_for_itself()
  call corvc(2, x, cov)
  print '(a, f4.1)', maker, cov(1, 2)
end program beside_modules

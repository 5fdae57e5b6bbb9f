! A program with an ACF of its own, and an array named PACF, which calls the library's DPACF.
program own_acf
  use numerical_libraries, only: dpacf
  implicit none
  external :: acf
  double precision :: ac(3), pacf(2)

  call acf(ac)
  call dpacf(2, ac, pacf)
  print '(2f6.3)', pacf
end program

subroutine acf(ac)
  use imsl_libraries, imsl_acf => acf, imsl_pacf => pacf
  double precision, intent(out) :: ac(3)
  double precision, parameter :: pacf(2) = [0.5d0, 0.5d0]

  ac = [1d0, pacf(1), pacf(1)**2 + pacf(2)*(1 - pacf(1)**2)]
end subroutine

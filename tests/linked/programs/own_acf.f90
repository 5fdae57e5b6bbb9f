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
  double precision, intent(out) :: ac(3)

  ac = [1d0, 0.5d0, 0.625d0]
end subroutine

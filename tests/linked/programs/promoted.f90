! For a flag that gives REAL 8 bytes. It calls the double-precision routines, and then what its argument names.
program promoted
  implicit none
  real, external :: amach, dmach
  integer, external :: imach
  real :: r(3)
  integer :: ifail
  character(6) :: last

  r = [4, 3, 9]
  ifail = 0
  call g02bwf(2, r, ifail)
  print '(f3.1,l2,i2)', r(2), abs(dmach(4)/epsilon(r) - 1) < 1e-6, imach(3)
  call get_command_argument(1, last)
  if (last == 'G02BWE') call g02bwe(2, r, ifail)
  if (last == 'AMACH') print *, amach(4)
end program promoted

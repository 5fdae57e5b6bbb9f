! Prints the width of INTEGER and a correlation. The module refuses the other width.
program width
  include 'link_fnl_static.h'
  use nag_library, only: g02bwf, x04baf
  implicit none
  double precision :: r(3) = [4, 3, 9]
  integer :: ifail = -1

  call g02bwf(2, r, ifail)
  print '(i0)', bit_size(ifail)
  call x04baf(6, 'then')
  print '(f3.1, i2)', r(2), ifail
end program width

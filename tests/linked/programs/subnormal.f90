! Data so small that they are subnormal. Intel's compiler sets flush-to-zero by default, and others when asked
! for fast arithmetic. The data are therefore made from their bits.
program subnormal
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  integer(int64), volatile :: bits(6) = [1, 2, 6, 2, 1, 6]*2_int64**40
  double precision :: x(3, 2), xbar(2), std(2), ssp(2, 2), r(2, 2)
  integer :: ifail

  x = reshape(transfer(bits, x), [3, 2])
  ifail = 0
  call g02baf(3, 2, x, 3, xbar, std, ssp, 2, r, 2, ifail)
  print '(f14.12,2i2)', r(1, 2), transfer(xbar(1), bits(1))/2_int64**40, ifail
end program subnormal

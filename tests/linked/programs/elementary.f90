! Results that rest on exp, log and erfc. Intel's compiler puts its own libimf in front of the C library's.
program elementary
  implicit none
  double precision, external :: dnordf, dnorin, dtdf, dchidf
  double precision :: x, p
  integer :: i

  do i = -370, 80, 3
    x = i/10d0
    p = dnordf(x)
    print '(5es26.17e3)', x, p, dnorin(min(p, 0.75d0)), dtdf(x, 2d0), dchidf(abs(x), 2d0)
  end do
end program elementary

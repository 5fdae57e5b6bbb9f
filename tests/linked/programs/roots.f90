! ZBREN and ZREAL in every form. The functions have various intents, and print, call again and stop.
module functions
  implicit none
  double precision :: target_
contains
  double precision function cube_less_target(x)
    double precision, intent(in) :: x
    cube_less_target = x**3 - target_
  end function

  double precision function cube_root_less_2(y)
    use zbren_int
    double precision :: y, a, b
    target_ = y
    a = -10
    b = 10
    call zbren(cube_less_target, a, b, errabs=0d0, errrel=1d-14)
    cube_root_less_2 = b - 2
  end function
end module

real function single(x)
  real, intent(inout) :: x
  single = x*x - 9
  x = -1
end function

double precision function double(x)
  double precision :: x
  double = x*x - 9
end function

double precision function talks(x)
  double precision :: x
  print '(a,f4.1)', 'at', x
  if (x > 0 .and. x < 4) stop 7
  talks = x - 1
end function

subroutine by_position
  real, external :: single
  double precision, external :: double
  real :: a, b, x(2)
  double precision :: da, db, dx(2)
  integer :: maxfn, info(2)
  a = 0; b = 5; maxfn = 100
  call zbren(single, 0.0, 1e-6, a, b, maxfn)
  da = -5; db = 0; maxfn = 100
  call dzbren(double, 0d0, 1d-12, da, db, maxfn)
  call zreal(single, 1e-5, 1e-5, 1e-3, 1e-2, 2, 100, [1.0, -1.0], x, info)
  call dzreal(double, 1d-9, 1d-9, 1d-3, 1d-2, 2, 100, [-1d0, 1d0], dx, info)
  print '(6f7.3,2l2)', b, db, x, dx, maxfn < 20, all(info < 20)
end subroutine

program roots
  use functions
  use imsl_libraries
  implicit none
  real, external :: single
  double precision, external :: double
  external talks
  real :: a, b, x(2)
  double precision :: da, db, dx(4)
  integer :: maxfn, info(2)

  call by_position
  a = 0; b = 5; maxfn = 100
  call s_zbren(single, a, b, maxfn=maxfn)
  da = 0; db = 20
  call d_zbren(cube_root_less_2, da, db)
  print '(2f7.3,l2)', b, db, maxfn < 20

  x = 7
  call zreal(single, x, xguess=[-2.0])
  dx = [1, 7, -1, 7]
  call zreal(double, dx(::2), nroot=2, xguess=dx(::2), info=info)
  print '(6f7.3,l2)', x, dx, all(info < 20)

  call erset(0, 0, 0)
  da = 4; db = 5
  call zbren(double, da, db)
  print '(2i3,2f4.1)', n1rty(1), iercd(), da, db
  call d_zreal(double, dx(:1), nroot=2)
  print '(2i3)', n1rty(1), iercd()
  da = 0; db = 4
  call zbren(talks, da, db)
end program

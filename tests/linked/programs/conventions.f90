! A call of each kind that a compiler's flags may change: names, REAL results, strings and the caller's function.

real function cube_less_target(x)
  implicit none
  real :: x, goal
  common /wanted/ goal
  cube_less_target = x**3 - goal
end function

! It is called by ZBREN, and calls ZBREN with another function.
real function cube_root_less_2(y)
  implicit none
  real, external :: cube_less_target
  real :: y, a, b, goal
  integer :: maxfn
  common /wanted/ goal
  goal = y
  a = -10; b = 10; maxfn = 100
  call zbren(cube_less_target, 0.0, 1e-6, a, b, maxfn)
  cube_root_less_2 = b - 2
end function

! The program's own routine wins over ours.
subroutine iwkin(n)
  implicit none
  integer :: n
  print '(a,i2)', 'its own', n
end subroutine

subroutine by_position
  implicit none
  real, external :: amach, anordf, cube_root_less_2
  double precision, external :: nagf_math_pi
  integer, external :: iercd_corrshim, imach
  real :: a, b
  integer :: maxfn

  print '(l1,f4.1,f7.4)', abs(amach(4)/epsilon(a) - 1) < 1e-6, anordf(0.0), nagf_math_pi(0d0)
  a = 0; b = 20; maxfn = 100
  call zbren(cube_root_less_2, 0.0, 1e-6, a, b, maxfn)
  print '(f4.2,i2,l2)', b, iercd_corrshim(), imach(1) == bit_size(maxfn)
  call x04baf(6, 'a string')
  call iwkin(7)
end subroutine

program conventions
  use corvc_int
  use tdf_int
  use zreal_int
  use ifnan_int
  use dmach_int
  implicit none
  real, external :: cube_less_target
  real :: x(3, 2), cov(3, 2), root(1), goal
  integer :: icopt
  common /wanted/ goal

  call by_position
  x = reshape([1, 2, 6, 2, 1, 6], [3, 2])
  ! Twice, since a flag that saves all variables could leave the form's own arrays allocated.
  do icopt = 0, 1
    call corvc(2, x, cov(:2, :), icopt=icopt)
    print '(2f5.1)', cov(1, :)
  end do
  goal = 27
  call zreal(cube_less_target, root, xguess=[2.5])
  print '(2f5.2,2l2)', root, tdf(1.0, 1.0), ifnan(dmach(6)), .not. ifnan(root(1))
end program conventions

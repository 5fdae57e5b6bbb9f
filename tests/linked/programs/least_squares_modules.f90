! The Fortran 90 forms of RLSE and RLINE.
program least_squares_modules
  use rlse_int
  use imsl_libraries, only: rline, s_rline, d_rline, erset, iercd
  implicit none
  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: x(4, 2) = reshape([0, 1, 0, 1, 0, 0, 1, 1], [4, 2]), y(4) = [1, 2, 4, 7]
  character(*), parameter :: row = '(*(f6.2))'
  real(dp) :: wide(8, 3), b(5), sst, sse, stat(12)
  real :: single(3), single_sse

  b = 9
  wide = 99
  wide(::2, 2:) = x
  call rlse(2*y, wide(::2, 2:), b(::2), ldx=8, sse=sse)
  print row, b, sse
  call d_rlse(y, x, b, 3, 1, 4, 0, sst, sse)
  print row, b(1), sst, sse
  call rlse(real(y), real(x), single, sse=single_sse)
  print row, single, single_sse
  call s_rlse(real(y), real(x), single, intcep=0)
  print row, single

  call rline(wide(::2, 3), y, b(1), b(2), stat=stat(12:1:-1))
  print row, b(:2), stat(:2)
  call d_rline(x(:, 2), y, b(1), b(2), 3)
  print row, b(:2)
  call rline(real(x(:, 1)), real(y), single(1), single(2))
  print row, single(:2)
  call s_rline(real(x(:, 2)), real(y), single(1), single(2))
  print row, single(:2)

  call erset(0, 0, 0)
  b = 9
  call rlse(y, x, b(:2))
  print *, iercd()
  call rlse(y, x(:3, :), b)
  print *, iercd()
  call rlse(y(:3), x, b, nobs=4)
  print *, iercd()
  call rlse(y, x, b, nobs=3, ldx=3)
  print *, iercd()
  call rline(x(:, 1), y(:3), b(1), b(2))
  print *, iercd()
  call rline(x(:, 1), y, b(1), b(2), stat=stat(:11))
  print *, iercd()
  print row, b
end program least_squares_modules

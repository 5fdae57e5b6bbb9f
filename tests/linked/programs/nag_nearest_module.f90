program nag_nearest_module
  use nag_library, only: g02aaf, g02abf, g02ajf, g02anf, g02apf, nag_wp, nagf_correg_corrmat_fixed
  implicit none
  real(kind=nag_wp), parameter :: zero = 0, tenth = 0.1_nag_wp
  real(kind=nag_wp) :: g(2, 2), h(2, 2), x(2, 2), w(2), alpha, eigmin, norm
  integer :: keep(2, 2), iter, feval, ifail

  g = 2
  h = 1
  w = 1
  keep = 0
  ifail = 0
  call g02aaf(g=g, ldg=2, n=2, errtol=zero, maxits=0, maxit=0, x=x, ldx=2, iter=iter, feval=feval, &
              nrmgrd=norm, ifail=ifail)
  print '(f4.2)', x(1, 2)
  call g02abf(g, 2, 2, 'B', tenth, w, zero, 0, 0, x, 2, iter, feval, norm, ifail)
  print '(f4.2)', x(1, 2)
  call g02ajf(g, 2, 2, 2*tenth, h, 2, zero, 0, x, 2, iter, norm, ifail)
  print '(f4.2)', x(1, 2)
  call nagf_correg_corrmat_fixed(g, 2, 2, 3*tenth, keep, 2, zero, 0, 4, x, 2, its=iter, fnorm=norm, ifail=ifail)
  print '(f4.2)', x(1, 2)
  call g02anf(g, 2, 2, 1, zero, zero, x, 2, alpha, iter, eigmin, norm, ifail)
  print '(f4.2)', alpha
  h = 0
  call g02apf(g, 2, 2, 6*tenth, h, 2, zero, zero, x, 2, alpha, iter, eigmin, norm, ifail)
  print '(f4.2)', x(1, 2)
end program nag_nearest_module

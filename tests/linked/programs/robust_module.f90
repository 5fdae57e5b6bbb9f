! The published case of robust covariance, through nag_library, with weight functions in a module.
module robust_weights
  use nag_library, only: nag_wp
  implicit none
contains
  subroutine plain(t, ruser, u, w)
    real(nag_wp), intent(in) :: t
    real(nag_wp), intent(inout) :: ruser(*)
    real(nag_wp), intent(out) :: u, w
    u = ruser(1) / max(t * t, ruser(1))
    w = ruser(2) / max(t, ruser(2))
  end subroutine

  subroutine slopes(t, ruser, u, ud, w, wd)
    real(nag_wp), intent(in) :: t
    real(nag_wp), intent(inout) :: ruser(*)
    real(nag_wp), intent(out) :: u, ud, w, wd
    call plain(t, ruser, u, w)
    ud = merge(-2 * u / t, 0.0_nag_wp, u < 1)
    wd = merge(-w / t, 0.0_nag_wp, w < 1)
  end subroutine
end module

program robust_module
  use nag_library, only: g02hkf, g02hlf, nag_wp, nagf_correg_robustm_corr_user
  use robust_weights, only: plain, slopes
  implicit none
  integer, parameter :: tenths(30) = [34, 64, 49, 73, 88, 84, 53, 27, 61, 53, 69, 25, 55, 19, 36, 13, 31, 81, 30, &
                                      22, 122, 151, 142, 182, 117, 179, 150, 77, 219, 139]
  real(nag_wp), parameter :: bound = 0.9_nag_wp, tol = 5e-5_nag_wp
  real(nag_wp) :: x(10, 3), cov(6), a(6), wt(10), theta(3), wk(22), ruser(2)
  integer :: nit, ifail, k

  x = reshape(tenths, [10, 3]) / 10.0_nag_wp
  ruser = [4, 2]
  do k = 1, 3
    a = [1, 0, 1, 0, 0, 1]
    theta = 0
    ifail = 0
    if (k == 1) call g02hkf(10, 3, x, 10, 0.1_nag_wp, cov, theta, 100, 0, tol, nit, wk, ifail)
    if (k == 2) call g02hlf(slopes, ruser, 1, 10, 3, x, 10, cov, a, wt, theta, bound, bound, 50, 0, tol, nit, wk, ifail)
    if (k == 3) call nagf_correg_robustm_corr_user(ucv=plain, ruser=ruser, indm=1, n=10, m=3, x=x, ldx=10, cov=cov, &
      a=a, wt=wt, theta=theta, bl=bound, bd=bound, maxit=50, nitmon=0, tol=tol, nit=nit, wk=wk, ifail=ifail)
    print '(i3, 9f12.7)', nit, cov, theta
  end do
end program

program nag_module
  use nag_library, only: dscal, f06edf, g02buf, nag_wp, nagf_correg_ssqmat_to_corrmat, x02ajf, x04ccf
  use nag_precisions, only: wp
  use nag_x_ib, only: x02bef
  implicit none
  real(kind=nag_wp) :: x(5, 2), sw, wmean(2), c(3), none(0)
  integer :: ifail

  x = reshape([1, 2, 3, 4, 5, 2, 1, 4, 3, 5], shape(x))
  ifail = 0
  call g02buf('Mean', 'Unweighted', 5, 2, x, 5, none, sw, wmean, c, ifail)
  call dscal(3, 1/(sw - 1), c, 1)
  call f06edf(1, 4.0_wp, c(3), 1)
  print '(3f5.1, i3, l2)', c, x02bef(), x02ajf() < epsilon(sw)
  call nagf_correg_ssqmat_to_corrmat(m=2, r=c, ifail=ifail)
  call x04ccf('Upper', 'Non-unit', 2, c, 'r', ifail)
end program nag_module

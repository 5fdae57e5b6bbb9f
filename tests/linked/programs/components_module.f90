! Principal components, canonical analysis and packing, through nag_library.
program components_module
  use nag_library, only: f01zaf, g03aaf, nagf_mv_canon_corr, nagf_mv_canon_var, nag_wp
  implicit none
  real(nag_wp) :: x(5, 2), s(2), wt(5), e(2, 6), p(2, 2), v(5, 2), wk(1), cvx(1, 1), cvy(2, 1), b(3)
  integer :: ifail, ncv, rank, nig(2)

  x = reshape([1, 2, 3, 4, 5, 4, 2, 8, 6, 10], [5, 2])
  wt = 1
  ifail = 0
  call g03aaf('C', 'Z', 'W', 5, 2, x, 5, [1, 1], s, wt, 2, e, 2, p, 2, v, 5, wk, ifail)
  call f01zaf('P', 'U', 'N', 2, p, 2, b, ifail)
  print '(7f6.2)', s, e(:, 1), b
  call nagf_mv_canon_corr('W', 5, 2, x, 5, [1, -1], 1, 1, wt, e, 2, ncv, cvx, 1, 1, cvy, 2, 0d0, wk, 1, ifail)
  print '(f6.2)', e(1, 1)
  call nagf_mv_canon_var('V', 5, 2, x, 5, [1, 0], 1, [1, 1, 2, 2, 2], 2, wt, nig, cvy, 2, e, 2, ncv, cvx, 1, &
                         0d0, rank, wk, 1, ifail)
  print '(f6.2)', e(1, 2)
end program components_module

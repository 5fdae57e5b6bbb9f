! Threads keep their own analyses and error codes.
program imsl_threads
  use imsl_libraries
  implicit none
  real :: cov(1, 1), variances(4)
  integer :: set, row, codes(4)

  !$omp parallel do num_threads(4) private(cov, row)
  do set = 1, 4
    call erset(3, 0, -1)
    do row = 1, 101
      call corvc(1, reshape([real(row*(set - 1))], [1, 1]), cov, ido=min(row, 2))
    end do
    call corvc(1, reshape([0.0], [1, 1]), cov, ido=3, nrow=0, icopt=3)
    variances(set) = cov(1, 1)**2
    codes(set) = iercd()
  end do
  print '(4f7.1, 4i3)', variances, codes
end program imsl_threads

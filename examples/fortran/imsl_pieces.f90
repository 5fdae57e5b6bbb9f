! Correlations from data that come ten rows at a time, through IMSL's Fortran 90 modules.
! The data are the first 50 flowers of Fisher's iris data (1936). The figures in imsl_pieces.expected are
! those of the IMSL C Stat Library manual, chapter 3, covariances, example 2. That page does not show
! WRRRN's layout.
!
! gfortran imsl_pieces.f90 $(corrshim config --fflags --flibs)
program imsl_pieces
  use corvc_int
  use wrrrn_int
  implicit none
  real :: x(50, 4), xmean(4), cov(4, 4)
  integer :: first

  x = reshape([ &
    5.1, 3.5, 1.4, 0.2, 4.9, 3.0, 1.4, 0.2, 4.7, 3.2, 1.3, 0.2, 4.6, 3.1, 1.5, 0.2, 5.0, 3.6, 1.4, 0.2, &
    5.4, 3.9, 1.7, 0.4, 4.6, 3.4, 1.4, 0.3, 5.0, 3.4, 1.5, 0.2, 4.4, 2.9, 1.4, 0.2, 4.9, 3.1, 1.5, 0.1, &
    5.4, 3.7, 1.5, 0.2, 4.8, 3.4, 1.6, 0.2, 4.8, 3.0, 1.4, 0.1, 4.3, 3.0, 1.1, 0.1, 5.8, 4.0, 1.2, 0.2, &
    5.7, 4.4, 1.5, 0.4, 5.4, 3.9, 1.3, 0.4, 5.1, 3.5, 1.4, 0.3, 5.7, 3.8, 1.7, 0.3, 5.1, 3.8, 1.5, 0.3, &
    5.4, 3.4, 1.7, 0.2, 5.1, 3.7, 1.5, 0.4, 4.6, 3.6, 1.0, 0.2, 5.1, 3.3, 1.7, 0.5, 4.8, 3.4, 1.9, 0.2, &
    5.0, 3.0, 1.6, 0.2, 5.0, 3.4, 1.6, 0.4, 5.2, 3.5, 1.5, 0.2, 5.2, 3.4, 1.4, 0.2, 4.7, 3.2, 1.6, 0.2, &
    4.8, 3.1, 1.6, 0.2, 5.4, 3.4, 1.5, 0.4, 5.2, 4.1, 1.5, 0.1, 5.5, 4.2, 1.4, 0.2, 4.9, 3.1, 1.5, 0.2, &
    5.0, 3.2, 1.2, 0.2, 5.5, 3.5, 1.3, 0.2, 4.9, 3.6, 1.4, 0.1, 4.4, 3.0, 1.3, 0.2, 5.1, 3.4, 1.5, 0.2, &
    5.0, 3.5, 1.3, 0.3, 4.5, 2.3, 1.3, 0.3, 4.4, 3.2, 1.3, 0.2, 5.0, 3.5, 1.6, 0.6, 5.1, 3.8, 1.9, 0.4, &
    4.8, 3.0, 1.4, 0.3, 5.1, 3.8, 1.6, 0.2, 4.6, 3.2, 1.4, 0.2, 5.3, 3.7, 1.5, 0.2, 5.0, 3.3, 1.4, 0.2], &
    shape(x), order=[2, 1])

  call corvc(4, x, cov, ido=1, nrow=0)
  do first = 1, 50, 10
    call corvc(4, x(first:first + 9, :), cov, ido=2)
  end do
  call corvc(4, x, cov, ido=3, nrow=0, icopt=3, xmean=xmean)

  call wrrrn('Means%/', xmean, 1, 4, 1)
  call wrrrn('Correlations with Standard Deviations on the Diagonal%/', cov, itring=1)
end program imsl_pieces

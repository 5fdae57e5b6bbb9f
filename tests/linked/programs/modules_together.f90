! IMSL's modules in company. Each subroutine prints the covariance 0.5.
module heights
  implicit none
  double precision :: x(3, 2) = reshape([1, 2, 3, 1, 3, 2], [3, 2]), cov(2, 2) = 0, means(2), weight
  integer :: counts(1, 1), nobs, nmiss
contains
  subroutine show()
    print '(f3.1)', cov(1, 2)
    cov = 0
  end subroutine
end module heights

subroutine all_of_fortran_77()
  use heights
  use imslf90
  use numerical_libraries
  use imsl
  use msimslms
  use msimslsd
  implicit none

  call umach(-2, 6)
  call dcorvc(0, 3, 2, x, 3, 0, 0, 0, 0, means, cov, 2, counts, 1, nobs, nmiss, weight)
  if (.not. ifnan(amach(1))) call show()
end subroutine

subroutine with_every_fortran_90_form()
  use heights
  use imslf90
  use imsl_libraries
  implicit none

  call iwkin(100)
  call umach(-2, 6)
  call erset(0, 2, 2)
  call d_corvc(2, x, cov)
  if (dmach(1) < amach(1) .and. iercd() == 0) call show()
  call dcorvc(0, 3, 2, x, 3, 0, 0, 0, 0, means, cov, 2, counts, 1, nobs, nmiss, weight)
  call show()
end subroutine

! CORVC is the name of a generic and of a Fortran 77 routine, so one must give way.
subroutine with_one_generic()
  use heights
  use imsl, unused => corvc
  use corvc_int
  use iwkin_int
  implicit none

  call iwkin(100)
  call corvc(2, x, cov)
  call show()
end subroutine

program modules_together
  use amach_int
  implicit none
  double precision :: eps

  call all_of_fortran_77()
  call with_every_fortran_90_form()
  call with_one_generic()
  eps = amach(4)
  print '(i0)', exponent(eps) - 1
end program modules_together

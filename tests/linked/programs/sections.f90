! Sections of every shape reach the Fortran 90 forms as what they are. Each line is worked out by hand.
program sections
  use corvc_int
  use erset_int
  use iercd_int
  implicit none
  double precision :: x(5, 3), cov(2, 2), covs(3, 3, 2), mean(1)
  integer :: set

  x = reshape([1, 2, 6, 0, 2, 2, 1, 6, 1, 5, 1, 1, 1, 2, 2], [5, 3])
  call erset(5, 0, 0)

  ! A leading dimension above the number of rows is accepted of a section, and of nothing else.
  call corvc(2, x(:3, :), cov, ldx=5); call show
  call corvc(2, x(5:1:-1, :), cov, nrow=3, ldx=9); call show
  call corvc(2, x(:, 2:1:-1), cov, nrow=3, ldx=9); call show
  call corvc(2, x(:, :2), cov, nrow=3, ldx=9); call show

  ! One row at a time, and none.
  call corvc(2, x(1:1, :), cov, ido=1, ldx=5)
  call corvc(2, x(2:1, :), cov, ido=2, ldx=5)
  call corvc(2, x(2:2, :), cov, ido=2, ldx=5)
  call corvc(2, x(3:3, :), cov, ido=3, ldx=5); call show

  ! The copies of these two one-element sections may share an address, and their contents are equal.
  do set = 1, 2
    call corvc(1, x(:2, 1:1) + 10*set, covs(2:2, 2:2, set), ido=1)
  end do
  do set = 1, 2
    call corvc(1, x(3:3, 1:1) + 10*set, covs(2:2, 2:2, set), ido=3, xmean=mean)
    print '(i2,2f5.1)', iercd(), covs(2, 2, set), mean
  end do

contains

  subroutine show
    print '(i2,2f5.1)', iercd(), cov(1, :)
    cov = 0
  end subroutine

end program sections

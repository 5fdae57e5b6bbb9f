! G02AKF and G02AEF under every name: first as a Fortran 77 program calls them, then through the module.
program nag_low_rank
  implicit none
  external :: g02akf, g02aef, g02ake, g02aee
  external :: nagf_correg_corrmat_nearest_rank, nagf_correg_corrmat_nearest_kfactor
  double precision, parameter :: given(4, 3) = reshape([100, 72, 45, 0, 72, 100, 40, 0, 45, 40, 100, 0], [4, 3]) / 1d2

  call wide(g02akf, g02aef)
  call wide(nagf_correg_corrmat_nearest_rank, nagf_correg_corrmat_nearest_kfactor)
  call narrow
  call through_module

contains

  subroutine wide(by_rank, by_factors)
    external :: by_rank, by_factors
    double precision :: g(4, 3), x(5, 3), f, rankerr, nrmpgd
    integer :: steps, feval, ifail
    g = given
    x = 9
    ifail = 0
    call by_rank(g, 4, 3, 1, 0d0, 0d0, 0, 0, x, 5, f, rankerr, steps, ifail)
    print '(6f7.4)', x(1:4, 3), f, rankerr
    call by_factors(g, 4, 3, 1, 0d0, 0, x, 5, steps, feval, nrmpgd, ifail)
    print '(6f7.4)', x(1:4, 1), x(1, 2), nrmpgd
  end subroutine wide

  subroutine narrow
    real :: g(4, 3), x(5, 3), f, rankerr, nrmpgd
    integer :: steps, feval, ifail
    g = real(given)
    x = 9
    ifail = 0
    call g02ake(g, 4, 3, 1, 0.0, 0.0, 0, 0, x, 5, f, rankerr, steps, ifail)
    print '(6f7.4)', x(1:4, 3), f, rankerr
    call g02aee(g, 4, 3, 1, 0.0, 0, x, 5, steps, feval, nrmpgd, ifail)
    print '(6f7.4)', x(1:4, 1), x(1, 2), nrmpgd
  end subroutine narrow

  subroutine through_module
    use nag_library, only: by_rank => g02akf, by_factors => nagf_correg_corrmat_nearest_kfactor
    double precision :: g(4, 3), x(5, 3), f, rankerr, nrmpgd
    integer :: steps, feval, ifail
    g = given
    x = 9
    ifail = 0
    call by_rank(g, 4, 3, rank=1, errtol=0d0, ranktol=0d0, maxits=0, maxit=0, x=x, ldx=5, f=f, &
                 rankerr=rankerr, nsub=steps, ifail=ifail)
    print '(6f7.4)', x(1:4, 3), f, rankerr
    call by_factors(g, 4, 3, k=1, errtol=0d0, maxit=0, x=x, ldx=5, iter=steps, feval=feval, nrmpgd=nrmpgd, &
                    ifail=ifail)
    print '(6f7.4)', x(1:4, 1), x(1, 2), nrmpgd
  end subroutine through_module
end program nag_low_rank

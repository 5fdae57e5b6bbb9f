! Each of IMSL's modules. A failed check stops the program with its number.
program imsl_modules
  implicit none
  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: x(5, 3) = reshape([1, 2, 6, 0, 2, 2, 1, 6, 1, 5, 1, 1, 1, 2, 2], [5, 3])
  real(dp), parameter :: sscp(2, 2) = reshape([14, 13, 13, 14], [2, 2])
  real(dp), parameter :: pooled(2, 2) = reshape([16, 17, 17, 22], [2, 2])/3.0_dp
  real(dp), parameter :: s(3, 3) = reshape([1, 1, 2, 1, 5, 5, 2, 5, 13], [3, 3])

  call covariances
  call sections_in_turn
  call pooling
  call partials
  call support
  call fortran_77
  call shapes

contains

  subroutine check(number, holds)
    integer, intent(in) :: number
    logical, intent(in) :: holds

    if (holds) return
    print *, 'check', number
    error stop
  end subroutine

  elemental logical function near(a, b)
    real(dp), intent(in) :: a, b

    near = abs(a - b) < 1e-6_dp
  end function

  subroutine covariances
    use corvc_int
    real(dp) :: cov(2, 2), xmean(2), sumwt, data(5, 3)
    real :: single(3, 3)
    integer :: incd(1, 1), pairs(2, 2), nobs, nmiss, i

    call d_corvc(2, x(:3, :), cov, icopt=2)
    call check(1, all(near(cov, sscp/14)))
    single = 9
    call s_corvc(2, real(x), single, nrow=3, ldx=5, ldcov=3, incd=incd, ldincd=1)
    call check(2, all(near(real(single(:2, :2), dp), sscp/2)) .and. all(single(3, :) > 8) .and. incd(1, 1) == 3)
    call corvc(2, x, cov, ifrq=3, nobs=nobs, sumwt=sumwt, xmean=xmean)
    call check(3, nobs == 7 .and. near(sumwt, 7d0) .and. all(near(xmean, [13, 21]/7d0)))
    data = x
    do i = 1, 5
      call corvc(2, data(i:, :), cov, min(i, 2), 1, 5, mopt=3)
    end do
    call corvc(2, data(5:4:-1, :), cov, 3, -2, mopt=3, icopt=1)
    call check(4, all(near(cov, sscp)))
    call corvc(2, data, cov, 3, 0, mopt=3, incd=pairs, nmiss=nmiss, xmean=xmean(2:1:-1))
    call check(5, all(near(cov, sscp/2)) .and. all(pairs == 3) .and. nmiss == 0 .and. all(near(xmean, 3d0)))
  end subroutine

  ! The copies of these sections share an address, and their results are equal.
  subroutine sections_in_turn
    use corvc_int
    real(dp) :: covs(2, 2, 2), xmean(2)
    integer :: set, icopt

    do set = 1, 2
      call corvc(2, x(:2, :) + 10*set, covs(set, :, :), ido=1)
    end do
    do set = 1, 2
      call corvc(2, x(3:3, :) + 10*set, covs(set, :, :), ido=3, icopt=1)
    end do
    do icopt = 2, 0, -1
      do set = 1, 2
        call corvc(2, x, covs(set, :, :), ido=3, nrow=0, icopt=icopt, xmean=xmean)
        call check(6, all(near(xmean, 3d0 + 10*set)))
      end do
    end do
    call check(7, all(near(covs(1, :, :), sscp/2)) .and. all(near(covs(2, :, :), sscp/2)))
  end subroutine

  subroutine pooling
    use covpl_int
    real(dp) :: cov(4, 2), swt(2), xmean(2, 2)
    real :: single(2, 2)
    integer :: ni(2), nrmiss

    call s_covpl(5, 2, real(x), 2, single, igrp=3)
    call check(8, all(near(real(single, dp), pooled)))
    call covpl(2, 2, x(:, 3:1:-1), 2, cov(::2, :), ido=1, ind=[3, 2], igrp=1)
    call d_covpl(3, 2, x(3:, :), 2, cov(::2, :), ido=3, igrp=3, ni=ni, swt=swt, xmean=xmean, nrmiss=nrmiss)
    call check(9, all(near(cov(::2, :), pooled)) .and. all(ni == [3, 2]) .and. nrmiss == 0)
    call check(10, all(near(swt, [3d0, 2d0])) .and. all(near([xmean], [3d0, 1d0, 3d0, 3d0])))
  end subroutine

  subroutine partials
    use pcorr_int
    real(dp) :: pcor(2, 2), pval(2, 2)
    real :: single(2, 2)
    integer :: ndfp, none(0)

    call s_pcorr(real(s), 1, [1], -1, none, single, ndfp=ndfp)
    call check(11, all(near([real(single, dp)], [4d0, 3d0, 3d0, 9d0])) .and. ndfp == 99)
    call pcorr(s(3:1:-1, 3:1:-1), -1, none, 2, [2, 1], pcor, icor=1, ndf=4, pval=pval)
    call check(12, near(pcor(1, 2), 0.5d0) .and. near(pval(2, 1), 0.5d0))
    call d_pcorr(s, 0, none, 2, [1, 3], pcor)
    call check(13, near(pcor(1, 2), 2d0))
  end subroutine

  subroutine support
    use amach_int
    use dmach_int
    use ifnan_int
    use imach_int
    use umach_int
    use wrirn_int
    use wrrrn_int
    integer :: unit

    call check(14, ifnan(amach(6)) .and. ifnan(dmach(6)) .and. s_ifnan(s_amach(6)) .and. .not. d_ifnan(d_amach(7)))
    call check(15, imach(1) == bit_size(unit))
    call umach(-2, 6)
    call umach(2, unit)
    call check(16, unit == 6)
    call wrrrn('Section', x(3:1:-2, :2))
    call s_wrrrn('Column', [1.5, 2.5])
    call d_wrrrn('Row', x(:, 1), nra=1, nca=2, lda=2)
    call wrirn('Lower', reshape([5, 7, 6, 8], [2, 2]), itring=-1)
    call wrirn('Folded', [5, 7, 6, 8], 2, 2)
  end subroutine

  subroutine fortran_77
    use numerical_libraries
    real(dp) :: cov(2, 2), xmean(2), sumwt
    integer :: incd(1, 1), nobs, nmiss

    call umach(-2, 6)
    call dcorvc(0, 3, 2, x, 5, 0, 0, 0, 1, xmean, cov, 2, incd, 1, nobs, nmiss, sumwt)
    call check(17, all(near(cov, sscp)) .and. iercd() == 0 .and. difnan(dmach(6)))
  end subroutine

  subroutine refused(number)
    use iercd_int
    use n1rty_int
    use erset_int
    integer, intent(in) :: number

    call check(number, iercd() == 91 .and. n1rty(1) == 5)
    call erset(5, 0, -1)
  end subroutine

  subroutine shapes
    use imsl_libraries
    real(dp) :: cov(2, 2), one(1), small(1, 1)
    integer :: few(1), incd(1, 1)

    cov = 9
    call erset(5, -1, 0)
    call corvc(3, x, cov); call refused(20)
    call corvc(huge(1), x, cov); call refused(21)
    call corvc(2, x, cov, nrow=6); call refused(22)
    call corvc(2, x, cov, ido=2, nrow=-6); call refused(23)
    call corvc(2, x, cov, ifrq=1, iwt=2); call refused(24)
    call corvc(2, x, cov, nrow=3, ldx=3); call refused(25)
    call corvc(2, x, cov, ldcov=3); call refused(26)
    call corvc(2, x, cov, xmean=one); call refused(27)
    call corvc(2, x, cov, mopt=1, incd=incd); call refused(28)
    call corvc(-1, x(::2, :), cov); call refused(29)
    call covpl(6, 2, x, 2, cov, igrp=3); call refused(30)
    call covpl(5, 2, x, 2, cov, igrp=3, ncol=4); call refused(31)
    call covpl(5, 2, x, 2, small, igrp=3); call refused(32)
    call covpl(5, 2, x, 2, cov, igrp=3, ind=[1]); call refused(33)
    call covpl(5, 2, x, 2, cov, igrp=3, ni=few); call refused(34)
    call covpl(5, 2, x, 2, cov, igrp=3, swt=one); call refused(35)
    call covpl(5, 2, x, 2, cov, igrp=3, xmean=small); call refused(36)
    call covpl(5, 2, x, -1, cov, igrp=3); call refused(37)
    call pcorr(s, 1, [1], 2, [2, 3], cov, nvar=4); call refused(38)
    call pcorr(s, 2, [1], 1, [3], cov); call refused(39)
    call pcorr(s, 1, [1], 2, [2], cov); call refused(40)
    call pcorr(s, 0, [1], -1, [2], cov); call refused(41)
    call pcorr(s, 1, [1], 2, [2, 3], cov, pval=small); call refused(42)
    call pcorr(s, -1, [1], -1, [2], cov); call refused(43)
    call wrrrn('', x, 6); call refused(44)
    call wrrrn('', one, 1, 2); call refused(45)
    call wrirn('', incd, 1, 2); call refused(46)
    call wrirn('', few, 2); call refused(47)
    call check(48, all(near(cov, 9d0)))
  end subroutine

end program imsl_modules

! The loops that a program's owner would write in place of a library call.
module plain
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none
  private
  public :: two_passes, west, packed_correlations

contains

  subroutine two_passes(n, m, x, mean, std, ssp, r)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: x(n, m)
    real(dp), intent(out) :: mean(m), std(m), ssp(m, m), r(m, m)
    integer :: j, k
    do k = 1, m
      mean(k) = sum(x(:, k))/n
      do j = 1, k
        ssp(j, k) = sum((x(:, j) - mean(j))*(x(:, k) - mean(k)))
        ssp(k, j) = ssp(j, k)
      end do
      std(k) = sqrt(ssp(k, k)/(n - 1))
      do j = 1, k
        r(j, k) = ssp(j, k)/sqrt(ssp(j, j)*ssp(k, k))
        r(k, j) = r(j, k)
      end do
    end do
  end subroutine

  ! D. H. D. West (1979), with unit weights.
  subroutine west(n, m, x, mean, c)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: x(n, m)
    real(dp), intent(out) :: mean(m), c(m*(m + 1)/2)
    real(dp) :: d(m)
    integer :: i, k
    mean = 0
    c = 0
    do i = 1, n
      d = x(i, :) - mean
      mean = mean + d/i
      do k = 1, m
        c(k*(k - 1)/2 + 1:k*(k + 1)/2) = c(k*(k - 1)/2 + 1:k*(k + 1)/2) + ((i - 1)*d(k)/i)*d(1:k)
      end do
    end do
  end subroutine

  subroutine packed_correlations(m, r)
    integer, intent(in) :: m
    real(dp), intent(inout) :: r(m*(m + 1)/2)
    real(dp) :: root(m)
    integer :: k
    do k = 1, m
      root(k) = sqrt(r(k*(k + 1)/2))
      r(k*(k - 1)/2 + 1:k*(k + 1)/2) = r(k*(k - 1)/2 + 1:k*(k + 1)/2)/(root(1:k)*root(k))
    end do
  end subroutine

end module plain

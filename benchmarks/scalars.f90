! Scalar calls in a loop, beside the compiler's own functions. Prints a name and the best seconds for a value of each.
program scalars
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  implicit none
  integer, parameter :: n = 20000
  character(8), parameter :: names(*) = [character(8) :: 'drnunf', 'seeded', 'drnun-1', 'drnun', 'drnnof', &
                                         'drnnor', 'twister', 'dnordf', 'g01eaf', 'dnorin', 'g01faf', 'dmach', 'x02alf']
  real(dp), external :: drnunf, drnnof, dnordf, dnorin, g01eaf, g01faf, dmach, x02alf
  real(dp) :: p(n), x(n), best(2), started, before, between
  integer :: k

  call random_number(p)
  p = (p + 1e-9_dp)/(1 + 2e-9_dp)
  do k = 1, size(names)
    call rnopt(merge(8, 1, names(k) == 'twister'))
    call rnset(123457)
    best = huge(best)
    started = now()
    do while (now() < started + 0.5_dp)
      before = now()
      call ours(names(k))
      between = now()
      call theirs(names(k))
      best = min(best, [between - before, now() - between]/n)
    end do
    print *, names(k), best, sum(x)
  end do

contains

  real(dp) function now()
    integer(int64) :: count, rate
    call system_clock(count, rate)
    now = real(count, dp)/real(rate, dp)
  end function

  subroutine ours(name)
    character(*), intent(in) :: name
    integer :: i, seed, ifail
    ifail = 0
    select case (name)
    case ('drnunf', 'twister')
      x = [(drnunf(), i=1, n)]
    case ('seeded')
      seed = 123457
      do i = 1, n
        call rnset(seed)
        x(i) = drnunf()
        call rnget(seed)
      end do
    case ('drnun-1')
      do i = 1, n
        call one_uniform(x(i:i))
      end do
    case ('drnun')
      call drnun(n, x)
    case ('drnnof')
      x = [(drnnof(), i=1, n)]
    case ('drnnor')
      call drnnor(n, x)
    case ('dnordf')
      x = [(dnordf(8*p(i) - 4), i=1, n)]
    case ('g01eaf')
      x = [(g01eaf('S', 8*p(i) - 4, ifail), i=1, n)]
    case ('dnorin')
      x = [(dnorin(p(i)), i=1, n)]
    case ('g01faf')
      x = [(g01faf('U', p(i), ifail), i=1, n)]
    case ('dmach')
      x = [(dmach(4), i=1, n)]
    case ('x02alf')
      x = [(x02alf(), i=1, n)]
    end select
  end subroutine

  subroutine one_uniform(cell)
    real(dp), intent(out) :: cell(1)
    call drnun(1, cell)
  end subroutine

  ! The nearest thing that Fortran has: a uniform at a time, or for a distribution ERFC.
  subroutine theirs(name)
    character(*), intent(in) :: name
    integer :: i
    if (any(name == [character(8) :: 'dnordf', 'g01eaf', 'dnorin', 'g01faf'])) then
      x = erfc((4 - 8*p)/sqrt(2.0_dp))/2
    else
      do i = 1, n
        call random_number(x(i))
      end do
    end if
  end subroutine

end program scalars

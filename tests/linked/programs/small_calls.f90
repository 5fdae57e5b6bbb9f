! The calls that need no Python, with answers worked by hand. Prints whether Python was loaded.
! Five observations of two variables: means 3 and 3, sums of squares 10 and 10, sum of products 8.
program small_calls
  use corvc_int
  implicit none
  integer, external :: iercd, n1rty
  double precision :: x(5, 3) = reshape([1, 2, 3, 4, 5, 2, 1, 4, 3, 5, 2, 2, 2, 2, 2], [5, 3])
  double precision :: mean(2), std(2), v(2, 2), r(2, 2), c(3), sw, fit(20), big(3, 3)
  real :: xs(5, 3), means(2), stds(2), vs(2, 2), rs(2, 2), cs(3), sws, fits(20)
  integer :: ifail, i, incd(1), nobs, nmiss
  logical :: python
  character(400) :: line

  xs = real(x)
  ifail = 1
  call g02baf(5, 2, x, 5, mean, std, v, 2, r, 2, ifail)
  call expect([mean, std**2, v(1, 2), r(2, 1)], [3., 3., 2.5, 2.5, 8., .8])
  call g02bae(5, 2, xs, 5, means, stds, vs, 2, rs, 2, ifail)
  call expect(dble([means, vs(1, 2), rs(2, 1)]), [3., 3., 8., .8])
  call g02bdf(5, 2, x, 5, mean, std, v, 2, r, 2, ifail)
  call expect([mean, v(1, 2), r(2, 1)], [3., 3., 53., 53./55])
  call g02bde(5, 2, xs, 5, means, stds, vs, 2, rs, 2, ifail)
  call expect(dble([vs(1, 2), rs(2, 1)]), [53., 53./55])
  call g02bxf('W', 5, 2, x, 5, x(1, 3), mean, std, v, 2, r, ifail)
  call expect([v(1, 2), r(2, 1)], [16./9, .8])
  call g02bxe('V', 5, 2, xs, 5, xs(1, 3), means, stds, vs, 2, rs, ifail)
  call expect(dble([vs(1, 2), rs(2, 1)]), [4., .8])
  call g02caf(5, x(1, 1), x(1, 2), fit, ifail)
  call expect(fit([5, 6, 7, 12, 16, 19]), [.8, .8, .6, 6.4, 3.6, 10.])
  call g02cae(5, xs(1, 1), xs(1, 2), fits, ifail)
  call expect(dble(fits(5:7)), [.8, .8, .6])
  call g02cbf(5, x(1, 1), x(1, 2), fit, ifail)
  call expect(fit([6, 7, 19]), [53./55, 0., 55.])
  call g02cbe(5, xs(1, 1), xs(1, 2), fits, ifail)
  call expect(dble(fits(6:7)), [53./55, 0.])

  ! Weight 1 row by row, and then weight 2 all at once.
  sw = 0
  sws = 0
  do i = 1, 5
    call g02btf('M', 2, 1d0, x(i, 1), 5, sw, mean, c, ifail)
    call g02bte('M', 2, 1e0, xs(i, 1), 5, sws, means, cs, ifail)
  end do
  call g02buf('M', 'W', 5, 2, x, 5, x(1, 3), fit(1), std, v, ifail)
  call g02bue('M', 'W', 5, 2, xs, 5, xs(1, 3), fits(1), stds, vs, ifail)
  call g02bzf('M', 2, sw, mean, c, fit(1), std, v, ifail)
  call g02bze('M', 2, sws, means, cs, fits(1), stds, vs, ifail)
  call expect([sw, mean, c, dble([sws, means, cs])], [([15., 3., 3., 30., 24., 30.], i=1, 2)])
  call g02bwf(2, c, ifail)
  call g02bwe(2, cs, ifail)
  call expect([c, dble(cs)], [1., .8, 1., 1., .8, 1.])

  ifail = 0
  call dcorvc(0, 5, 2, x, 5, 3, 0, 0, 0, mean, v, 2, incd, 1, nobs, nmiss, sw)
  call expect([v(1, 2), sw, dble([incd, nobs, nmiss, iercd(), n1rty(1)])], [16./9, 10., 10., 10., 0., 0., 0.])
  ifail = 0
  call corvc(2, xs, rs, iwt=3, icopt=2)
  call corvc(2, x, big(:2, :2), icopt=1)
  call expect([dble(rs(1, 2)), big(2, 1)], [.8, 8.])

  python = .false.
  open (11, file='/proc/self/maps', status='old')
  do
    read (11, '(a)', iostat=i) line
    if (i /= 0) exit
    python = python .or. index(line, 'libpython') > 0
  end do
  print '(a, l1)', 'Python: ', python

contains

  subroutine expect(found, expected)
    double precision, intent(in) :: found(:)
    real, intent(in) :: expected(:)
    if (ifail /= 0 .or. size(found) /= size(expected) .or. .not. all(abs(found - expected) <= 1e-6*abs(expected))) then
      print *, ifail, found, expected
      error stop 70
    end if
    ifail = 1
  end subroutine

end program small_calls

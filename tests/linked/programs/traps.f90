! Built with -ffpe-trap. Its own overflow at the end shows that the traps are still armed.
program traps
  implicit none
  double precision :: r(3) = [0d0, 0d0, 1d0]
  double precision, volatile :: large = huge(1d0)
  integer :: ifail = 1

  call g02bwf(2, r, ifail)
  print '(I1, 3F4.1)', ifail, r
  flush (6)
  large = large*large
  print *, large
end program

! ifail CASE IFAIL: makes one failing call, then prints the IFAIL that came back.
program failure
  implicit none
  character(20) :: which, entry
  double precision :: x(2, 2) = 1, wt(2) = [1, -1], sw, mean(2), c(3) = [0, 0, 1]
  integer :: ifail

  call get_command_argument(1, which)
  call get_command_argument(2, entry)
  read (entry, *) ifail
  select case (which)
  case ('size')
    call g02bwf(0, c, ifail)
  case ('variance')
    call g02bwf(2, c, ifail)
  case ('weight')
    call g02buf('M', 'W', 2, 2, x, 2, wt, sw, mean, c, ifail)
  case ('uplo')
    call x04ccf('X', 'N', 2, c, 'title', ifail)
  case ('lda')
    call x04caf('G', 'N', 2, 2, x, 1, 'title', ifail)
  case ('none')
    call g02bwf(1, c(3), ifail)
  end select
  print '(A, I0)', 'returned ', ifail
end program

! inside_print M IFAIL: calls G02BWF while a PRINT statement is under way.
program inside_print
  implicit none
  character(20) :: word
  integer :: m, ifail

  call get_command_argument(1, word)
  read (word, *) m
  call get_command_argument(2, word)
  read (word, *) ifail
  print '(A)', 'before'
  print '(A, I0)', 'returned ', outcome()
  print '(A)', 'after'
contains
  integer function outcome()
    double precision :: r(1) = 2
    outcome = ifail
    call g02bwf(m, r, outcome)
  end function
end program

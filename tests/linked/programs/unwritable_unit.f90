! Points the printers at a unit that is open for reading only.
program unwritable_unit
  implicit none
  double precision :: a(1) = 0.5d0
  integer :: ifail = 0

  open (12, file='/dev/null', action='read')
  call x04abf(1, 12)
  call x04ccf('U', 'N', 1, a, 'title', ifail)
  print '(A)', 'went on'
end program

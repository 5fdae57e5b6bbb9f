! Output through the caller's own Fortran runtime. Compiled into a static archive for that reason.

function corrshim_write_record(unit, text, length) result(status) bind(c)
  use, intrinsic :: iso_c_binding, only: c_char, c_int
  implicit none
  integer(c_int), value :: unit, length
  character(kind=c_char), intent(in) :: text(length)
  integer(c_int) :: status

  write (unit, '(*(a))', iostat=status) text
end function corrshim_write_record

subroutine corrshim_flush_unit(unit) bind(c)
  use, intrinsic :: iso_c_binding, only: c_int
  implicit none
  integer(c_int), value :: unit
  integer(c_int) :: ignored

  flush (unit, iostat=ignored)
end subroutine corrshim_flush_unit

! Returns once no statement is in progress on the unit.
subroutine corrshim_wait_for_unit(unit) bind(c)
  use, intrinsic :: iso_c_binding, only: c_int
  implicit none
  integer(c_int), value :: unit
  integer(c_int) :: ignored
  logical :: is_open

  inquire (unit=unit, opened=is_open, iostat=ignored)
end subroutine corrshim_wait_for_unit

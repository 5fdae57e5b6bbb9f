! What the Fortran 90 wrappers share: defaults, and checks of shapes that Fortran 77 cannot see.
! Every procedure of the layer is recursive, so that no compiler or flag keeps its variables between calls.

module corrshim_imsl_shapes
  use, intrinsic :: iso_c_binding, only: c_intptr_t, c_loc, c_ptr
  use corrshim_kinds, only: ik, sp, dp
  implicit none
  private
  public :: given, is_packed, fits, holds, unfold, unallocated, corrshim_imsl_locate

  interface
    subroutine corrshim_imsl_refuse(routine, message)
      character(*), intent(in) :: routine, message
    end subroutine

    subroutine corrshim_imsl_locate(first) bind(c, name='corrshim_imsl_locate_')
      import
      type(c_ptr), value :: first
    end subroutine
  end interface

  ! Whether a matrix's elements follow one another in memory. gfortran has IS_CONTIGUOUS only from version 9.
  interface is_packed
    module procedure s_is_packed, d_is_packed, i_is_packed
  end interface

contains

  ! An optional argument, or its default.
  pure recursive function given(argument, default)
    integer(ik), intent(in), optional :: argument
    integer(ik), intent(in) :: default
    integer(ik) :: given

    given = default
    if (present(argument)) given = argument
  end function

  recursive logical function s_is_packed(a) result(packed)
    real(sp), intent(in), target :: a(:, :)
    include 'is_packed.inc'
  end function

  recursive logical function d_is_packed(a) result(packed)
    real(dp), intent(in), target :: a(:, :)
    include 'is_packed.inc'
  end function

  recursive logical function i_is_packed(a) result(packed)
    integer(ik), intent(in), target :: a(:, :)
    include 'is_packed.inc'
  end function

  recursive integer(c_intptr_t) function bytes_between(first, second)
    type(c_ptr), intent(in) :: first, second

    bytes_between = transfer(second, bytes_between) - transfer(first, bytes_between)
  end function

  ! Sets ok to false, with a terminal error, unless the matrix has these rows and columns.
  ! A section may be given with the leading dimension of the array that it is cut from.
  recursive subroutine fits(ok, routine, name, extents, contiguous, rows, columns, ld_name, ld)
    logical, intent(inout) :: ok
    character(*), intent(in) :: routine, name, ld_name
    integer(ik), intent(in) :: extents(2), rows, columns
    logical, intent(in) :: contiguous
    integer(ik), intent(in), optional :: ld

    if (.not. ok .or. rows == 0) return
    if (any(extents < [rows, columns])) then
      call refuse(ok, routine, 'The sizes given need '//name//' to be at least '//trim(text(rows))//' by ' &
                  //trim(text(columns))//', but it is '//trim(text(extents(1)))//' by '//trim(text(extents(2)))//'.')
    else if (present(ld)) then
      if (ld < rows .or. (columns > 1 .and. (ld < extents(1) .or. (ld > extents(1) .and. contiguous)))) then
        call refuse(ok, routine, 'On entry, '//ld_name//' = '//trim(text(ld))//', but '//name//' has ' &
                    //trim(text(extents(1)))//' rows.')
      end if
    end if
  end subroutine

  ! The same for a vector.
  recursive subroutine holds(ok, routine, name, length, needed)
    logical, intent(inout) :: ok
    character(*), intent(in) :: routine, name
    integer(ik), intent(in) :: length, needed

    if (ok .and. length < needed) then
      call refuse(ok, routine, 'The sizes given need '//trim(text(needed))//' elements in '//name//', but it has ' &
                  //trim(text(length))//'.')
    end if
  end subroutine

  ! The sizes of a matrix that is stored in a vector. By default it has one column.
  recursive subroutine unfold(ok, routine, name, length, given_rows, given_columns, given_ld, rows, columns, ld)
    logical, intent(out) :: ok
    character(*), intent(in) :: routine, name
    integer(ik), intent(in) :: length
    integer(ik), intent(in), optional :: given_rows, given_columns, given_ld
    integer(ik), intent(out) :: rows, columns, ld

    columns = given(given_columns, 1_ik)
    rows = given(given_rows, max(length/max(columns, 1_ik), 1_ik))
    ld = given(given_ld, rows)
    ok = .true.
    if (rows < 1 .or. ld < rows) return
    if (length < rows .or. (length - rows)/ld + 1 < columns) then
      call refuse(ok, routine, name//' has '//trim(text(length))//' elements, too few for '//trim(text(rows))//' by ' &
                  //trim(text(columns))//' with a leading dimension of '//trim(text(ld))//'.')
    end if
  end subroutine

  recursive subroutine unallocated(routine)
    character(*), intent(in) :: routine

    call corrshim_imsl_refuse(routine, 'There is not enough memory for the arguments that were left out.')
  end subroutine

  recursive subroutine refuse(ok, routine, message)
    logical, intent(out) :: ok
    character(*), intent(in) :: routine, message

    ok = .false.
    call corrshim_imsl_refuse(routine, message)
  end subroutine

  ! A result of deferred length would have gfortran keep the length where threads share it.
  pure recursive function text(number)
    integer(ik), intent(in) :: number
    character(20) :: text

    write (text, '(i0)') number
  end function

end module corrshim_imsl_shapes

! corrshim's own error state, under names that a vendor's library does not take.

module corrshim_errors
  use corrshim_kinds, only: ik
  implicit none
  private :: ik

  interface
    integer(ik) function iercd_corrshim()
      import
    end function

    integer(ik) function n1rty_corrshim(iopt)
      import
      integer(ik), intent(in) :: iopt
    end function

    subroutine erset_corrshim(iersvr, ipact, isact)
      import
      integer(ik), intent(in) :: iersvr, ipact, isact
    end subroutine

    subroutine umach_corrshim(n, nunit)
      import
      integer(ik) :: n, nunit
    end subroutine

    subroutine x04aaf_corrshim(iflag, nerr)
      import
      integer(ik) :: iflag, nerr
    end subroutine
  end interface
end module corrshim_errors

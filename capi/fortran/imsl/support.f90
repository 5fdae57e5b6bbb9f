! The modules of IMSL's support routines, which have the same arguments in Fortran 77 and Fortran 90.

module umach_int
  use corrshim_kinds, only: ik
  implicit none
  private :: ik

  interface
    ! NUNIT has no intent, since a caller that sets a unit may pass a constant.
    subroutine umach(n, nunit)
      import
      integer(ik), intent(in) :: n
      integer(ik) :: nunit
    end subroutine
  end interface
end module umach_int

module amach_int
  use corrshim_imsl_interfaces, only: amach, s_amach => amach, d_amach => dmach
end module amach_int

module dmach_int
  use corrshim_imsl_interfaces, only: dmach
end module dmach_int

module imach_int
  use corrshim_imsl_interfaces, only: imach
end module imach_int

module ifnan_int
  use corrshim_imsl_interfaces, only: s_ifnan => ifnan, d_ifnan => difnan

  interface ifnan
    procedure s_ifnan, d_ifnan
  end interface
end module ifnan_int

module erset_int
  use corrshim_imsl_interfaces, only: erset
end module erset_int

module iercd_int
  use corrshim_imsl_interfaces, only: iercd
end module iercd_int

module n1rty_int
  use corrshim_imsl_interfaces, only: n1rty
end module n1rty_int

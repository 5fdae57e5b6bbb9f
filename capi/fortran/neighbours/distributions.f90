! The Fortran 90 forms of IMSL's distribution functions. Most could be new names for the Fortran 77 ones,
! but gfortran would then warn of a mismatch in any unit that also declares one of those.

module anordf_int
  use corrshim_kinds
  implicit none
  private
  public :: anordf, s_anordf, d_anordf

  interface anordf
    module procedure s_anordf, d_anordf
  end interface

contains

  recursive real(sp) function s_anordf(x)
    use corrshim_imsl_neighbours, only: positional => anordf
    real(sp), intent(in) :: x
    s_anordf = positional(x)
  end function

  recursive real(dp) function d_anordf(x)
    use corrshim_imsl_neighbours, only: positional => dnordf
    real(dp), intent(in) :: x
    d_anordf = positional(x)
  end function

end module anordf_int

module anorin_int
  use corrshim_kinds
  implicit none
  private
  public :: anorin, s_anorin, d_anorin

  interface anorin
    module procedure s_anorin, d_anorin
  end interface

contains

  recursive real(sp) function s_anorin(p)
    use corrshim_imsl_neighbours, only: positional => anorin
    real(sp), intent(in) :: p
    s_anorin = positional(p)
  end function

  recursive real(dp) function d_anorin(p)
    use corrshim_imsl_neighbours, only: positional => dnorin
    real(dp), intent(in) :: p
    d_anorin = positional(p)
  end function

end module anorin_int

module tin_int
  use corrshim_kinds
  implicit none
  private
  public :: tin, s_tin, d_tin

  interface tin
    module procedure s_tin, d_tin
  end interface

contains

  recursive real(sp) function s_tin(p, df)
    use corrshim_imsl_neighbours, only: positional => tin
    real(sp), intent(in) :: p, df
    s_tin = positional(p, df)
  end function

  recursive real(dp) function d_tin(p, df)
    use corrshim_imsl_neighbours, only: positional => dtin
    real(dp), intent(in) :: p, df
    d_tin = positional(p, df)
  end function

end module tin_int

module chiin_int
  use corrshim_kinds
  implicit none
  private
  public :: chiin, s_chiin, d_chiin

  interface chiin
    module procedure s_chiin, d_chiin
  end interface

contains

  recursive real(sp) function s_chiin(p, df)
    use corrshim_imsl_neighbours, only: positional => chiin
    real(sp), intent(in) :: p, df
    s_chiin = positional(p, df)
  end function

  recursive real(dp) function d_chiin(p, df)
    use corrshim_imsl_neighbours, only: positional => dchiin
    real(dp), intent(in) :: p, df
    d_chiin = positional(p, df)
  end function

end module chiin_int

module fin_int
  use corrshim_kinds
  implicit none
  private
  public :: fin, s_fin, d_fin

  interface fin
    module procedure s_fin, d_fin
  end interface

contains

  recursive real(sp) function s_fin(p, dfn, dfd)
    use corrshim_imsl_neighbours, only: positional => fin
    real(sp), intent(in) :: p, dfn, dfd
    s_fin = positional(p, dfn, dfd)
  end function

  recursive real(dp) function d_fin(p, dfn, dfd)
    use corrshim_imsl_neighbours, only: positional => dfin
    real(dp), intent(in) :: p, dfn, dfd
    d_fin = positional(p, dfn, dfd)
  end function

end module fin_int

module betdf_int
  use corrshim_kinds
  implicit none
  private
  public :: betdf, s_betdf, d_betdf

  interface betdf
    module procedure s_betdf, d_betdf
  end interface

contains

  recursive real(sp) function s_betdf(x, pin, qin)
    use corrshim_imsl_neighbours, only: positional => betdf
    real(sp), intent(in) :: x, pin, qin
    s_betdf = positional(x, pin, qin)
  end function

  recursive real(dp) function d_betdf(x, pin, qin)
    use corrshim_imsl_neighbours, only: positional => dbetdf
    real(dp), intent(in) :: x, pin, qin
    d_betdf = positional(x, pin, qin)
  end function

end module betdf_int

module betin_int
  use corrshim_kinds
  implicit none
  private
  public :: betin, s_betin, d_betin

  interface betin
    module procedure s_betin, d_betin
  end interface

contains

  recursive real(sp) function s_betin(p, pin, qin)
    use corrshim_imsl_neighbours, only: positional => betin
    real(sp), intent(in) :: p, pin, qin
    s_betin = positional(p, pin, qin)
  end function

  recursive real(dp) function d_betin(p, pin, qin)
    use corrshim_imsl_neighbours, only: positional => dbetin
    real(dp), intent(in) :: p, pin, qin
    d_betin = positional(p, pin, qin)
  end function

end module betin_int

module corrshim_imsl_tails
  use corrshim_kinds
  implicit none

  real(sp), external :: corrshim_upper_chidf, corrshim_upper_fdf
  real(dp), external :: corrshim_upper_dchidf, corrshim_upper_dfdf

contains

  recursive logical function is_upper(complement)
    logical(ik), intent(in), optional :: complement
    is_upper = .false.
    if (present(complement)) is_upper = complement
  end function

end module corrshim_imsl_tails

module tdf_int
  use corrshim_imsl_tails
  implicit none
  private
  public :: tdf, s_tdf, d_tdf

  interface tdf
    module procedure s_tdf, d_tdf
  end interface

contains

  recursive real(sp) function s_tdf(t, df, complement)
    use corrshim_imsl_neighbours, only: lower => tdf
    real(sp), intent(in) :: t, df
    logical(ik), intent(in), optional :: complement
    s_tdf = lower(merge(-t, t, is_upper(complement)), df)
  end function

  recursive real(dp) function d_tdf(t, df, complement)
    use corrshim_imsl_neighbours, only: lower => dtdf
    real(dp), intent(in) :: t, df
    logical(ik), intent(in), optional :: complement
    d_tdf = lower(merge(-t, t, is_upper(complement)), df)
  end function

end module tdf_int

module chidf_int
  use corrshim_imsl_tails
  implicit none
  private
  public :: chidf, s_chidf, d_chidf

  interface chidf
    module procedure s_chidf, d_chidf
  end interface

contains

  recursive real(sp) function s_chidf(chsq, df, complement)
    use corrshim_imsl_neighbours, only: lower => chidf
    real(sp), intent(in) :: chsq, df
    logical(ik), intent(in), optional :: complement
    if (is_upper(complement)) then
      s_chidf = corrshim_upper_chidf(chsq, df)
    else
      s_chidf = lower(chsq, df)
    end if
  end function

  recursive real(dp) function d_chidf(chsq, df, complement)
    use corrshim_imsl_neighbours, only: lower => dchidf
    real(dp), intent(in) :: chsq, df
    logical(ik), intent(in), optional :: complement
    if (is_upper(complement)) then
      d_chidf = corrshim_upper_dchidf(chsq, df)
    else
      d_chidf = lower(chsq, df)
    end if
  end function

end module chidf_int

module fdf_int
  use corrshim_imsl_tails
  implicit none
  private
  public :: fdf, s_fdf, d_fdf

  interface fdf
    module procedure s_fdf, d_fdf
  end interface

contains

  recursive real(sp) function s_fdf(f, dfn, dfd, complement)
    use corrshim_imsl_neighbours, only: lower => fdf
    real(sp), intent(in) :: f, dfn, dfd
    logical(ik), intent(in), optional :: complement
    if (is_upper(complement)) then
      s_fdf = corrshim_upper_fdf(f, dfn, dfd)
    else
      s_fdf = lower(f, dfn, dfd)
    end if
  end function

  recursive real(dp) function d_fdf(f, dfn, dfd, complement)
    use corrshim_imsl_neighbours, only: lower => dfdf
    real(dp), intent(in) :: f, dfn, dfd
    logical(ik), intent(in), optional :: complement
    if (is_upper(complement)) then
      d_fdf = corrshim_upper_dfdf(f, dfn, dfd)
    else
      d_fdf = lower(f, dfn, dfd)
    end if
  end function

end module fdf_int

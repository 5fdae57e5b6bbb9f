! The Fortran 90 forms of IMSL's distribution functions. Only COMPLEMENT needs more than a new name.

module anordf_int
  use corrshim_imsl_neighbours, only: s_anordf => anordf, d_anordf => dnordf

  interface anordf
    procedure s_anordf, d_anordf
  end interface
end module anordf_int

module anorin_int
  use corrshim_imsl_neighbours, only: s_anorin => anorin, d_anorin => dnorin

  interface anorin
    procedure s_anorin, d_anorin
  end interface
end module anorin_int

module tin_int
  use corrshim_imsl_neighbours, only: s_tin => tin, d_tin => dtin

  interface tin
    procedure s_tin, d_tin
  end interface
end module tin_int

module chiin_int
  use corrshim_imsl_neighbours, only: s_chiin => chiin, d_chiin => dchiin

  interface chiin
    procedure s_chiin, d_chiin
  end interface
end module chiin_int

module fin_int
  use corrshim_imsl_neighbours, only: s_fin => fin, d_fin => dfin

  interface fin
    procedure s_fin, d_fin
  end interface
end module fin_int

module betdf_int
  use corrshim_imsl_neighbours, only: s_betdf => betdf, d_betdf => dbetdf

  interface betdf
    procedure s_betdf, d_betdf
  end interface
end module betdf_int

module betin_int
  use corrshim_imsl_neighbours, only: s_betin => betin, d_betin => dbetin

  interface betin
    procedure s_betin, d_betin
  end interface
end module betin_int

module corrshim_imsl_tails
  use corrshim_kinds
  implicit none

  real(sp), external :: corrshim_upper_chidf, corrshim_upper_fdf
  real(dp), external :: corrshim_upper_dchidf, corrshim_upper_dfdf

contains

  logical function is_upper(complement)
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

  real(sp) function s_tdf(t, df, complement)
    use corrshim_imsl_neighbours, only: lower => tdf
    real(sp), intent(in) :: t, df
    logical(ik), intent(in), optional :: complement
    s_tdf = lower(merge(-t, t, is_upper(complement)), df)
  end function

  real(dp) function d_tdf(t, df, complement)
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

  real(sp) function s_chidf(chsq, df, complement)
    use corrshim_imsl_neighbours, only: lower => chidf
    real(sp), intent(in) :: chsq, df
    logical(ik), intent(in), optional :: complement
    if (is_upper(complement)) then
      s_chidf = corrshim_upper_chidf(chsq, df)
    else
      s_chidf = lower(chsq, df)
    end if
  end function

  real(dp) function d_chidf(chsq, df, complement)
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

  real(sp) function s_fdf(f, dfn, dfd, complement)
    use corrshim_imsl_neighbours, only: lower => fdf
    real(sp), intent(in) :: f, dfn, dfd
    logical(ik), intent(in), optional :: complement
    if (is_upper(complement)) then
      s_fdf = corrshim_upper_fdf(f, dfn, dfd)
    else
      s_fdf = lower(f, dfn, dfd)
    end if
  end function

  real(dp) function d_fdf(f, dfn, dfd, complement)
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

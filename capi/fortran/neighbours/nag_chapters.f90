! The modules of the NAG chapters that hold only neighbours. The others are in nag_library.f90.

module nag_s_ib
  use nag_library
  private :: nag_wp, nag_rp
end module nag_s_ib

module nag_f77_s_chapter
  use nag_library
  private :: nag_wp, nag_rp
end module nag_f77_s_chapter

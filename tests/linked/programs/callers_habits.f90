! Generics beside Fortran 77 declarations, a generic's result stored in a REAL, and a literal for IFAIL.
subroutine mixed
  use imsl_libraries
  double precision :: dnordf, dtin, drnunf
  real :: u
  print '(3f6.2)', anordf(0.0), dnordf(0d0), dtin(0.75d0, 1d0)
  ! The next value is the largest that there is, which would round to 1.
  call rnset(739806647)
  u = real(rnunf())
  call rnset(739806647)
  print '(2l2)', u < 1 .and. u > 0.9999999, drnunf() > 0.999999999d0
end subroutine

subroutine with_a_literal
  double precision :: s15abf, g01ebf
  print '(2f6.2)', s15abf(0d0, 0), g01ebf('L', 1d0, 1d0, 0)
end subroutine

subroutine by_chapter
  use nag_s_ib, only: s15acf
  use nag_f77_s_chapter, only: s15ace
  ifail = 1
  print '(2f6.2)', s15acf(0d0, ifail), s15ace(0.0, ifail)
end subroutine

program callers_habits
  call mixed
  call with_a_literal
  call by_chapter
end program

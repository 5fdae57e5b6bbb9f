! The distribution functions through their modules. With an argument, one of them fails inside a PRINT.
program distribution_modules
  implicit none
  ! The normal probability below 1, and 1 - 1/e.
  double precision, parameter :: phi = 0.8413447460685429d0, exp1 = 0.6321205588285577d0

  if (command_argument_count() > 0) call fail_inside_print
  call imsl_forms
  call complements
  call errors
  call nag_long_names
  print '(a)', 'finished'

contains

  subroutine imsl_forms
    use anordf_int
    use anorin_int
    use tdf_int
    use tin_int
    use chidf_int
    use chiin_int
    use fdf_int
    use fin_int
    use betdf_int
    use betin_int
    call expect([anordf(1d0), d_anordf(1d0)], [anordf(1.), s_anordf(1.)], phi)
    call expect([anorin(phi), d_anorin(p=phi)], [anorin(real(phi)), s_anorin(real(phi))], 1d0)
    call expect([tdf(1d0, 1d0), d_tdf(df=1d0, t=1d0)], [tdf(1., 1.), s_tdf(1., 1., .false.)], 0.75d0)
    call expect([tin(.25d0, 1d0), d_tin(df=1d0, p=.25d0)], [tin(.25, 1.), s_tin(.25, 1.)], -1d0)
    call expect([chidf(2d0, 2d0), d_chidf(chsq=2d0, df=2d0)], [chidf(2., 2.), s_chidf(2., 2., .false.)], exp1)
    call expect([chiin(exp1, 2d0), d_chiin(exp1, 2d0)], [chiin(real(exp1), 2.), s_chiin(real(exp1), 2.)], 2d0)
    call expect([fdf(2d0, 2d0, 4d0), d_fdf(2d0, dfd=4d0, dfn=2d0)], [fdf(2., 2., 4.), s_fdf(2., 2., 4.)], .75d0)
    call expect([fin(.75d0, 2d0, 4d0), d_fin(.75d0, 2d0, 4d0)], [fin(.75, 2., 4.), s_fin(.75, 2., 4.)], 2d0)
    call expect([betdf(.25d0, 1d0, 2d0), d_betdf(.25d0, qin=2d0, pin=1d0)], &
                [betdf(.25, 1., 2.), s_betdf(.25, 1., 2.)], .4375d0)
    call expect([betin(.4375d0, 1d0, 2d0), d_betin(.4375d0, 1d0, 2d0)], &
                [betin(.4375, 1., 2.), s_betin(.4375, 1., 2.)], .25d0)
  end subroutine

  ! All far below the rounding of 1.
  subroutine complements
    use imsl_libraries
    call expect([tdf(2d0**40, 2d0, complement=.true.)], [tdf(2.**40, 2., complement=.true.)], 2d0**(-81))
    call expect([chidf(128d0, 2d0, complement=.true.)], [chidf(128., 2., complement=.true.)], exp(-64d0))
    call expect([fdf(2d0**60, 2d0, 4d0, .true.)], [fdf(2.**60, 2., 4., .true.)], 2d0**(-118))
  end subroutine

  subroutine errors
    use imsl_libraries
    double precision :: p
    p = chidf(-1d0, 2d0, complement=.true.)
    call expect([p, dble(n1rty(1)), dble(iercd())], [betdf(2., 1., 1.)], 1d0)
    call erset(0, 0, 0)
    p = anorin(1d0)
    if (.not. ifnan(p) .or. n1rty(1) /= 5) error stop 71
    p = anorin(0.5d0)
    if (n1rty(1) /= 0) error stop 72
    if (.not. ifnan(fdf(1., 0., 1., complement=.true.))) error stop 73
  end subroutine

  subroutine nag_long_names
    use nag_library
    integer :: ifail
    double precision :: p, q, pdf
    real :: none(0)
    ifail = 0
    call expect([nagf_stat_prob_normal('L', 1d0, ifail)], none, phi)
    call expect([nagf_specfun_cdf_normal(1d0, ifail)], none, phi)
    call expect([nagf_specfun_compcdf_normal(-1d0, ifail)], none, phi)
    call expect([nagf_stat_prob_students_t('S', 1d0, 1d0, ifail)], none, .5d0)
    call expect([nagf_stat_prob_chisq('L', 2d0, 2d0, ifail)], none, exp1)
    call expect([nagf_stat_prob_f('L', 2d0, 2d0, 4d0, ifail)], none, .75d0)
    call nagf_stat_prob_beta(.25d0, 1d0, 2d0, 0d0, p, q, pdf, ifail)
    call expect([p/.4375d0, q/.5625d0, pdf/1.5d0], none, 1d0)
    call expect([nagf_stat_inv_cdf_normal('L', phi, ifail)], none, 1d0)
    call expect([nagf_stat_inv_cdf_students_t('L', .75d0, 1d0, ifail)], none, 1d0)
    call expect([nagf_stat_inv_cdf_chisq(exp1, 2d0, ifail)], none, 2d0)
    call expect([nagf_stat_inv_cdf_f(.75d0, 2d0, 4d0, ifail)], none, 2d0)
    call expect([nagf_math_pi(0d0), x01aaf(p)], none, 4*atan(1d0))
    call expect([nagf_machine_real_smallest(), nagf_machine_real_safe()], none, tiny(p))
    call expect([nagf_machine_real_largest()], none, huge(p))
    if (nagf_machine_integer_max() /= huge(1)) error stop 74
  end subroutine

  subroutine fail_inside_print
    use imsl_libraries
    call erset(1, 1, -1)
    print '(a, f4.1)', 'noted', chidf(-1., 2.)
    call erset(5, -1, 0)
    print '(a, f4.1)', 'went on', tin(2., 1.)
    call erset(5, -1, 1)
    print '(a, f4.1)', 'stopped', chidf(1d0, 0d0, complement=.true.)
  end subroutine

  subroutine expect(doubles, singles, right)
    double precision, intent(in) :: doubles(:), right
    real, intent(in) :: singles(:)
    if (all(abs(doubles/right - 1) < 1d-13) .and. all(abs(singles/right - 1) < 1d-6)) return
    print *, doubles, singles, right
    error stop 70
  end subroutine

end program distribution_modules

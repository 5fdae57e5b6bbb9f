C     Both tails of the normal distribution.
C     exact: distributions
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION S15ABF, S15ACF
      CALL BEGIN('ordinary')
      CALL GIVEN('at', 0.75D0)
      CALL GIVEN('p', 0.546875D0)
      CALL SHOWR('normal', S15ABF(0.75D0, IFAIL))
      CALL FAILED('code-normal')
      CALL SHOWR('upper', S15ACF(0.75D0, IFAIL))
      CALL FAILED('code-upper')
      END

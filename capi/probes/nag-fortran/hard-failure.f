C     The exit status after a hard failure.
C     choices: nag-hard-failure
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('hard')
      CALL G02BWF(0, P, IFAIL)
      CALL FAILED('ifail')
      CALL RECORD('last', ' ')
      IFAIL = 0
      CALL G02BWF(0, P, IFAIL)
      END

C     Zero and negative variances, and a coefficient beyond 1.
C     choices: nag-zero-variance
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('zero')
      P(1) = 4
      P(2) = 1
      P(3) = 0
      CALL G02BWF(2, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('packed', P, 3)
      CALL BEGIN('negative')
      P(1) = 4
      P(2) = 1
      P(3) = -1
      CALL G02BWF(2, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('packed', P, 3)
      CALL BEGIN('beyond')
      P(1) = 1
      P(2) = 3
      P(3) = 4
      CALL G02BWF(2, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('packed', P, 3)
      END

C     Normal values by rejection: enough to take every branch.
C     choices: imsl-random-rejection
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('rejection')
      CALL RNSET(123457)
      CALL DRNNOA(30, P)
      CALL SHOWV('first', P, 30)
      DO 10 I = 1, 10
         CALL DRNNOA(2000, WK)
         Q(I) = WK(500,4)
         CALL RNGET(IV(I))
   10 CONTINUE
      CALL SHOWV('later', Q, 10)
      CALL SHOWIV('seeds', IV, 10)
      END

C     Small tails.
C     exact: tails
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DNORDF, DTDF, DTIN
      CALL BEGIN('far')
      T = 7
      U = 1D0 / 1024
      CALL GIVEN('at', T)
      CALL GIVEN('p', U)
      CALL SHOWR('normal-u', DNORDF(-T))
      CALL SHOWR('t-u', DTDF(-T, 20D0))
      CALL SHOWR('deviate-u', -DTIN(U, 2D0))
      END

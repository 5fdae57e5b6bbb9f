C     Uniform values of the three congruential generators.
C     exact: drawn
C     choices: imsl-random-draws
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DRNUNF
      CHARACTER*5 DIGITS
      DATA DIGITS /'12345'/
      DO 10 K = 1, 5, 2
         CALL BEGIN('option-' // DIGITS(K:K))
         T = K
         CALL GIVEN('option', T)
         CALL GIVEN('seed', 123457D0)
         CALL RNOPT(K)
         CALL RNSET(123457)
         CALL DRNUN(9, P)
         CALL STATE('error')
         P(10) = DRNUNF()
         CALL SHOWV('u', P, 10)
         CALL RNGET(NC)
         CALL SHOWI('seed', NC)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

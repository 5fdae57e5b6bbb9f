C     What RNOPT does to the seed, and the seed of a table's generator.
C     choices: imsl-random-seeds
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CHARACTER*8 DIGITS
      DATA DIGITS /'12345678'/
      CALL ERSET(0, 0, 0)
      DO 10 K = 2, 8, 3
         CALL BEGIN('option-' // DIGITS(K:K))
         CALL RNSET(123457)
         CALL RNOPT(K)
         CALL DRNUN(3, P)
         CALL SHOWV('seeded-first', P, 3)
         CALL RNOPT(K)
         CALL DRNUN(3, P)
         CALL SHOWV('chosen-again', P, 3)
         CALL RNGET(NC)
         CALL STATE('rnget')
         CALL SHOWI('seed', NC)
         CALL RNSET(123457)
         CALL DRNUN(3, P)
         CALL SHOWV('seeded-again', P, 3)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

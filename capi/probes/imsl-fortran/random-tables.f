C     The generators that keep a table, at their start and further on.
C     choices: imsl-random-shuffling imsl-random-twisters
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER OPTION(5)
      CHARACTER*5 DIGITS
      DATA OPTION /2, 4, 6, 8, 9/, DIGITS /'24689'/
      DO 10 K = 1, 5
         CALL BEGIN('option-' // DIGITS(K:K))
         CALL RNOPT(OPTION(K))
         CALL RNSET(123457)
         CALL DRNUN(5, P)
         CALL SHOWV('first', P, 5)
         CALL DRNUN(1000, WK)
         CALL DRNUN(5, P)
         CALL SHOWV('later', P, 5)
   10 CONTINUE
      END

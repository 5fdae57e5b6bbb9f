C     What ACF prints at each level.
C     choices: imsl-acf-printing
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('printed', 0D0)
      DO 10 K = 1, 3
         CALL DACF(N, X, K, 1, 1, T, 2, P, Q, STD)
   10 CONTINUE
      END

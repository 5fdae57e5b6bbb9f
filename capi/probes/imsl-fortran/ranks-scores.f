C     Every kind of score, and ties within FUZZ.
C     choices: imsl-ranks-scores imsl-ranks-ties
C     tolerance: 1e-5
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('scores', 0D0)
      DO 10 K = 0, 5
         CALL DRANKS(N, X, 0D0, 0, K, S(1,K+1))
   10 CONTINUE
      CALL SHOWM('scores', S, N, 6)
      CALL FRESH('chained', 0D0)
      DO 20 K = 0, 2
         CALL DRANKS(N, X, 0.75D0, K, 0, S(1,K+1))
   20 CONTINUE
      CALL SHOWM('ranks', S, N, 3)
      END

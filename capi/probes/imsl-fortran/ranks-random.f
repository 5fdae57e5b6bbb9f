C     Ties that are split at random, and what is left of the stream.
C     choices: imsl-ranks-ties
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('split', 0D0)
      CALL RNSET(123457)
      CALL DRANKS(N, X(1,5), 0D0, 3, 0, P)
      CALL SHOWV('ranks', P, N)
      CALL RNGET(NC)
      CALL SHOWI('seed', NC)
      END

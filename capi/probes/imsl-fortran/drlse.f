C     A regression from the data.
C     exact: least_squares
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DRLSE(N, X(1,4), 3, X, LD, 1, P, T, U)
         CALL STATE('error')
         CALL SHOWV('b', P, 4)
         CALL SHOWR('sst', T)
         CALL SHOWR('rss', U)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

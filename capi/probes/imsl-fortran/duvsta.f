C     The mean, spread, shape and extremes of one variable.
C     exact: univariate
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DUVSTA(0, N, 1, X, LD, 0, 0, 0, 0D0, 0D0, 0, P, 15, NM)
         CALL STATE('error')
         CALL SHOWR('mean', P(1))
         CALL SHOWV('spread', P(2), 2)
         CALL SHOWV('shape', P(4), 2)
         CALL SHOWV('extremes', P(6), 2)
         CALL SHOWI('nrmiss', NM)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

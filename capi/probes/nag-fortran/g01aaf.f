C     The weighted mean, spread, shape and extremes of one variable.
C     exact: univariate reliability
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         NC = 1
         CALL G01AAF(N, X, NC, W, T, U, P(1), P(2), Q(1), Q(2), V,
     +      IFAIL)
         CALL FAILED('ifail')
         CALL SHOWI('iwt', NC)
         CALL SHOWR('mean', T)
         CALL SHOWR('std', U)
         CALL SHOWV('shape', P, 2)
         CALL SHOWV('extremes', Q, 2)
         CALL SHOWR('sw', V)
   10 CONTINUE
      END

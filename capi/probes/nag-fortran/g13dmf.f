C     Partial autocorrelations, and cross-correlations of two series.
C     exact: crossed
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION SERIES(2,8)
      DO 20 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G13ABF(X, N, 3, T, U, Q, V, IFAIL)
         CALL FAILED('given')
         CALL G13ACF(Q, 3, 3, P, P(4), P(7), NC, IFAIL)
         CALL FAILED('recursion')
         CALL SHOWV('partial', P, 3)
         CALL SHOWV('unexplained', P(4), 3)
         CALL SHOWV('ar', P(7), 3)
         CALL SHOWI('nvl', NC)
         CALL G13BCF(X, X(1,2), N, 3, T, P(1), P(2), V, IFAIL)
         CALL FAILED('pair')
         CALL SHOWR('ratio', T)
         CALL SHOWV('cross', P, 4)
         CALL SHOWR('cross-stat', V)
         DO 10 I = 1, N
            SERIES(1,I) = X(I,1)
            SERIES(2,I) = X(I,2)
   10    CONTINUE
         CALL G13DMF('R', 2, N, 3, SERIES, 2, XBAR, P, Q, IFAIL)
         CALL FAILED('matrices')
         CALL SHOWV('means', XBAR, 2)
         CALL SHOWV('together', P, 4)
         CALL SHOWV('later', Q, 12)
   20 CONTINUE
      END

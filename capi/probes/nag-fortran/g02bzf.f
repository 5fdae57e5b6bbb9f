C     Sums of products of two sets, combined.
C     exact: moments weighted
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02BUF('M', 'W', 3, M, X, LD, W, T, XBAR, P, IFAIL)
         CALL G02BUF('M', 'W', 5, M, X(4,1), LD, W(4), U, STD, Q, IFAIL)
         IFAIL = 1
         CALL G02BZF('M', M, T, XBAR, P, U, STD, Q, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWR('sw', T)
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWV('packed', P, 10)
   10 CONTINUE
      END

C     Weighted sums of products about zero.
C     exact: moments weighted zero
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02BUF('Z', 'W', N, M, X, LD, W, T, XBAR, P, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWR('sw', T)
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWV('packed', P, 10)
   10 CONTINUE
      END

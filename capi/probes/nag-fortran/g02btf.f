C     Weighted sums of products, one case at a time.
C     exact: moments weighted
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         T = 0
         DO 20 I = 1, N
            IFAIL = 1
            CALL G02BTF('M', M, W(I), X(I,1), LD, T, XBAR, P, IFAIL)
   20    CONTINUE
         CALL FAILED('ifail')
         CALL SHOWR('sw', T)
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWV('packed', P, 10)
   10 CONTINUE
      END

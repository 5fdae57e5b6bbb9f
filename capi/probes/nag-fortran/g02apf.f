C     Shrinking towards a target.
C     exact: shrunk elementwise
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL UNFITS(K)
         CALL G02APF(G, LD, 3, ALPHA, H, LD, 0D0, 0D0, R, LD, V, NC, U,
     +      T, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('x', R, 3, 3)
         CALL SHOWR('norm', T)
         CALL SHOWR('alpha', V)
         CALL SHOWR('eigmin', U)
   10 CONTINUE
      END

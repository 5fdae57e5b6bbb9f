C     The nearest correlation matrix, with a weight on each element.
C     exact: nearest bounded elementwise
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL UNFITS(K)
         CALL G02AJF(G, LD, 3, ALPHA, H, LD, 0D0, 0, R, LD, NC, T,
     +      IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('x', R, 3, 3)
         CALL SHOWR('norm', T)
   10 CONTINUE
      END

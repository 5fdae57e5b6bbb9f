C     The nearest correlation matrix, with weights and a bound.
C     exact: nearest bounded weighted
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL UNFITS(K)
         CALL G02ABF(G, LD, 3, 'B', ALPHA, W, 0D0, 0, 0, R, LD, NC, NM,
     +      T, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('x', R, 3, 3)
   10 CONTINUE
      END

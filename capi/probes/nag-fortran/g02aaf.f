C     The nearest correlation matrix.
C     exact: nearest
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL UNFITS(K)
         CALL G02AAF(G, LD, 3, 0D0, 0, 0, R, LD, NC, NM, T, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('x', R, 3, 3)
   10 CONTINUE
      END

C     The nearest matrix of rank 2, which at order 3 is nearest of all.
C     exact: nearest
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL UNFITS(K)
         CALL G02AKF(G, LD, 3, 2, 0D0, 0D0, 0, 0, R, LD, T, U, NC,
     +      IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('x', R, 3, 3)
         CALL SHOWR('f', T)
   10 CONTINUE
      END

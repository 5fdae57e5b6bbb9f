C     The nearest correlation matrix with 2 factors, from its loadings.
C     At order 3 it is the nearest of all.
C     exact: nearest
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 30 K = 1, 2
         CALL UNFITS(K)
         CALL G02AEF(G, LD, 3, 2, 1D-7, 0, S, LD, NC, NM, T, IFAIL)
         CALL FAILED('ifail')
         DO 20 J = 1, 3
            DO 10 I = 1, 3
               R(I,J) = S(I,1) * S(J,1) + S(I,2) * S(J,2)
   10       CONTINUE
            R(J,J) = 1
   20    CONTINUE
         CALL SHOWM('x', R, 3, 3)
   30 CONTINUE
      END

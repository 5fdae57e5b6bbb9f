C     Correlations from sums of products.
C     exact: correlated
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL SUMS(K)
         DO 20 J = 1, M
            DO 30 I = 1, J
               P(J*(J-1)/2+I) = A(I,J)
   30       CONTINUE
   20    CONTINUE
         CALL G02BWF(M, P, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('packed', P, 10)
   10 CONTINUE
      END

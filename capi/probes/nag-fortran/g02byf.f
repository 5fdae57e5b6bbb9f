C     Partial covariances and correlations.
C     exact: partial
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER ISZ(4)
      DATA ISZ /1, 1, -1, -1/
      DO 10 K = 1, 2
         CALL SUMS(K)
         CALL G02BYF(M, 2, 2, ISZ, A, LD, R, LD, WK, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('both', R, 2, 2)
   10 CONTINUE
      END

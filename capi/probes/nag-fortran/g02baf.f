C     Pearson's coefficients.
C     exact: moments
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02BAF(N, M, X, LD, XBAR, STD, S, LD, R, LD, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWV('std', STD, M)
         CALL SHOWM('ssp', S, M, M)
         CALL SHOWM('r', R, M, M)
   10 CONTINUE
      END

C     Covariances and correlations, with WEIGHT = 'V'.
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02BXF('V', N, M, X, LD, W, XBAR, STD, S, LD, R, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWV('std', STD, M)
         CALL SHOWM('cov', S, M, M)
         CALL SHOWM('r', R, M, M)
   10 CONTINUE
      END

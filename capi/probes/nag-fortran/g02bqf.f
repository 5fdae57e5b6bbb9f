C     Kendall's and Spearman's coefficients, with ties.
C     exact: ranks
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02BQF(N, M, X, LD, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +      WK(1,2), IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('r', R, M, M)
   10 CONTINUE
      END

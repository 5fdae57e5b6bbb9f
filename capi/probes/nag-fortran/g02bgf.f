C     Pearson's coefficients of chosen variables.
C     exact: moments subset
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02BGF(N, M, X, LD, 3, KVAR, XBAR, STD, S, LD, R, LD,
     +      IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('mean', XBAR, 3)
         CALL SHOWV('std', STD, 3)
         CALL SHOWM('ssp', S, 3, 3)
         CALL SHOWM('r', R, 3, 3)
   10 CONTINUE
      END

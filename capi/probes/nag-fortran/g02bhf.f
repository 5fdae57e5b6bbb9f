C     Pearson's coefficients of chosen variables, casewise.
C     exact: moments subset
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, -99D0)
         CALL G02BHF(N, M, X, LD, MISS, XMISS, 1, 3, KVAR, XBAR, STD, S,
     +      LD, R, LD, NC, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('mean', XBAR, 3)
         CALL SHOWV('std', STD, 3)
         CALL SHOWM('ssp', S, 3, 3)
         CALL SHOWM('r', R, 3, 3)
         CALL SHOWI('ncases', NC)
   10 CONTINUE
      END

C     Coefficients about zero of chosen variables, pairwise.
C     exact: moments zero subset pairwise
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, -99D0)
         CALL G02BMF(N, M, X, LD, MISS, XMISS, 3, KVAR, XBAR, STD, S,
     +      LD, R, LD, NC, CNT, LD, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('mean', XBAR, 3)
         CALL SHOWV('std', STD, 3)
         CALL SHOWM('ssp', S, 3, 3)
         CALL SHOWM('r', R, 3, 3)
         CALL SHOWI('ncases', NC)
         CALL SHOWM('count', CNT, 3, 3)
   10 CONTINUE
      END

C     Kendall's and Spearman's coefficients, with ties, pairwise.
C     exact: ranks pairwise
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, -99D0)
         CALL G02BSF(N, M, X, LD, MISS, XMISS, 0, R, LD, NC, CNT, LD,
     +      IW(1,1), IW(1,2), IW(1,3), IW(1,4), WK(1,1), WK(1,2), IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('r', R, M, M)
         CALL SHOWI('ncases', NC)
         CALL SHOWM('count', CNT, M, M)
   10 CONTINUE
      END

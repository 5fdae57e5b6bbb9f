C     Kendall's and Spearman's coefficients, with ties, casewise.
C     exact: ranks
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, -99D0)
         CALL G02BRF(N, M, X, LD, MISS, XMISS, 0, R, LD, NC, IV,
     +      IW(1,1), IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
         CALL FAILED('ifail')
         CALL SHOWM('r', R, M, M)
         CALL SHOWI('ncases', NC)
         CALL SHOWIV('incase', IV, N)
   10 CONTINUE
      END

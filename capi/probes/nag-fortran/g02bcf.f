C     Pearson's coefficients, pairwise.
C     exact: moments pairwise
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, -99D0)
         CALL G02BCF(N, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD,
     +      NC, CNT, LD, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWV('std', STD, M)
         CALL SHOWM('ssp', S, M, M)
         CALL SHOWM('r', R, M, M)
         CALL SHOWI('ncases', NC)
         CALL SHOWM('count', CNT, M, M)
   10 CONTINUE
      END

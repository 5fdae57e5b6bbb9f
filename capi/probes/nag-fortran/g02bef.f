C     Coefficients about zero, casewise.
C     exact: moments zero
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, -99D0)
         CALL G02BEF(N, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD,
     +      NC, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWV('std', STD, M)
         CALL SHOWM('ssp', S, M, M)
         CALL SHOWM('r', R, M, M)
         CALL SHOWI('ncases', NC)
   10 CONTINUE
      END

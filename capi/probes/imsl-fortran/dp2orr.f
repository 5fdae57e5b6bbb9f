C     Partial covariances, with the caller's workspace.
C     exact: partial
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER IND(4)
      DATA IND /1, 2, 3, 4/
      DO 10 K = 1, 2
         CALL SUMS(K)
         CALL DP2ORR(M, A, LD, 20, 0, 2, IND(1), 2, IND(3), S, LD, NC,
     +      CNT, LD, WK(1,1), WK(1,2), IW(1,1), IW(1,2), IW(1,3))
         CALL STATE('error')
         CALL SHOWM('cov', S, 2, 2)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

C     Pooled covariances.
C     exact: pooled
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER IND(4)
      DATA IND /1, 2, 3, 4/
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DCOVPL(0, N, M, 7, X, LD, IND, 0, 0, 2, 7, IV, STD, R, LD,
     +      S, LD, NM)
         CALL STATE('error')
         CALL SHOWM('mean', R, 2, M)
         CALL SHOWM('cov', S, M, M)
         CALL SHOWIV('ni', IV, 2)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

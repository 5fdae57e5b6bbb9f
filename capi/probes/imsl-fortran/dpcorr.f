C     Partial covariances and correlations.
C     exact: partial
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER IND(4)
      DATA IND /1, 2, 3, 4/
      DO 10 K = 1, 2
         CALL SUMS(K)
         CALL DPCORR(M, A, LD, 20, 0, 2, IND(1), 2, IND(3), S, LD, NC,
     +      CNT, LD)
         CALL STATE('error')
         CALL SHOWM('cov', S, 2, 2)
         CALL DPCORR(M, A, LD, 20, 1, 2, IND(1), 2, IND(3), R, LD, NC,
     +      CNT, LD)
         CALL SHOWM('r', R, 2, 2)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

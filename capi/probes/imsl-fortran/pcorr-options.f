C     Degrees of freedom and p-values.
C     choices: imsl-pcorr-options
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER IND(4)
      DATA IND /1, 2, 3, 4/
      CALL SUMMED('twenty')
      CALL DPCORR(M, A, LD, 20, 1, 2, IND(1), 2, IND(3), S, LD, NC, CNT,
     +   LD)
      CALL STATE('error')
      CALL SHOWI('ndfp', NC)
      CALL SHOWM('p', CNT, 2, 2)
      CALL SUMMED('default')
      CALL DPCORR(M, A, LD, 0, 0, 2, IND(1), 2, IND(3), S, LD, NC, CNT,
     +   LD)
      CALL STATE('error')
      CALL SHOWI('ndfp', NC)
      CALL ERSET(0, -1, 0)
      CALL SUMMED('asymmetric')
      A(3,1) = 0
      CALL DPCORR(M, A, LD, 20, 0, 2, IND(1), 2, IND(3), S, LD, NC, CNT,
     +   LD)
      CALL STATE('error')
      CALL SHOWM('cov', S, 2, 2)
      END

      INCLUDE 'imsl.f'

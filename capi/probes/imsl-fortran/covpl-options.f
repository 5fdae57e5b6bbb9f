C     Frequencies, an empty group, NaN, and no group column.
C     choices: imsl-covpl-options
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      INTEGER IND(4)
      DATA IND /1, 2, 3, 4/
      CALL ERSET(0, -1, 0)
      CALL FRESH('weighted', DMACH(6))
      X(1,5) = 1.75D0
      CALL DCOVPL(0, N, M, 7, X, LD, IND, 5, 6, 3, 7, IV, STD, R, LD, S,
     +   LD, NM)
      CALL STATE('error')
      CALL SHOWM('mean', R, 2, M)
      CALL SHOWM('cov', S, M, M)
      CALL SHOWIV('ni', IV, 2)
      CALL SHOWI('nrmiss', NM)
      CALL SHOWV('swt', STD, 3)
      CALL FRESH('ungrouped', 0D0)
      CALL DCOVPL(0, N, M, 7, X, LD, IND, 0, 0, 1, 0, IV, STD, R, LD, S,
     +   LD, NM)
      CALL STATE('error')
      CALL SHOWM('cov', S, M, M)
      END

      INCLUDE 'imsl.f'

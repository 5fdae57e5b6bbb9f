C     UVSTA with gaps, frequencies, weights and undefined results.
C     choices: imsl-uvsta-options imsl-uvsta-undefined
C     tolerance: 1e-5
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      CALL ERSET(0, -1, 0)
      CALL FRESH('gaps', DMACH(6))
      CALL DUVSTA(0, N, 2, X, LD, 0, 0, 1, 0D0, 0D0, 0, P, 15, NM)
      CALL SHOWV('stat', P, 30)
      CALL SHOWI('nrmiss', NM)
      CALL FRESH('weighted', 0D0)
      X(7,6) = 0
      CALL DUVSTA(0, N, 1, X(1,4), LD, 2, 3, 0, 9D1, 9D1, 0, P, 15, NM)
      CALL SHOWV('stat', P, 15)
      X(6,6) = 0
      CALL DUVSTA(0, N, 1, X(1,4), LD, 2, 3, 0, 0D0, 0D0, 0, Q, 15, NM)
      CALL SHOWV('skipped', Q, 15)
      CALL FRESH('undefined', 0D0)
      X(2,1) = X(1,1)
      X(2,2) = -X(1,2)
      CALL DUVSTA(0, 2, 2, X, LD, 0, 0, 0, 0D0, 0D0, 0, P, 15, NM)
      CALL STATE('constant')
      CALL SHOWV('stat', P, 30)
      CALL DUVSTA(0, 1, 1, X, LD, 0, 0, 0, 0D0, 0D0, 0, Q, 15, NM)
      CALL STATE('one')
      CALL SHOWV('single', Q, 10)
      END

      INCLUDE 'imsl.f'

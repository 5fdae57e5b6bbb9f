C     UVSTA in pieces, with the least value removed.
C     choices: imsl-uvsta-pieces
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL ERSET(0, -1, 0)
      CALL FRESH('pieces', 0D0)
      CALL DUVSTA(1, N, 1, X, LD, 0, 0, 0, 0D0, 0D0, 0, P, 15, NM)
      CALL SHOWV('between', P, 10)
      CALL DUVSTA(3, -2, 1, X, LD, 0, 0, 0, 0D0, 0D0, 0, P, 15, NM)
      CALL STATE('error')
      CALL SHOWV('stat', P, 10)
      END

      INCLUDE 'imsl.f'

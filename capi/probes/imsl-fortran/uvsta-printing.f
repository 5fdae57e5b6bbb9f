C     The table that UVSTA prints.
C     choices: imsl-uvsta-printing
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('printed', 0D0)
      CALL DUVSTA(0, N, 2, X, LD, 0, 0, 0, 0D0, 0D0, 1, P, 15, NM)
      END

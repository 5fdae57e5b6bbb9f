C     The format that the printers choose.
C     choices: nag-printed-numbers
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('numbers', 0D0)
      CALL X04CAF('G', ' ', 3, 3, X, LD, 'Ordinary', IFAIL)
      CALL X04CCF('U', 'N', 3, X, 'Packed', IFAIL)
      X(1,1) = 0
      X(1,2) = -0.5D0
      CALL X04CAF('G', ' ', 1, 2, X, LD, 'Zero', IFAIL)
      X(1,1) = 1D-3
      CALL X04CAF('G', ' ', 1, 2, X, LD, 'Small', IFAIL)
      CALL OVER0(1D0, X(1,1))
      CALL X04CAF('G', ' ', 1, 2, X, LD, 'Infinite', IFAIL)
      CALL FAILED('ifail')
      END

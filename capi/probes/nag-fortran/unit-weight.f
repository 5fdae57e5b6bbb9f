C     Weights that sum to 1, and to a rounding error more.
C     choices: nag-unit-weight
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('weights', 0D0)
      W(2) = 0.5D0
      CALL G02BXF('W', 2, M, X, LD, W, XBAR, STD, S, LD, R, IFAIL)
      CALL FAILED('one')
      W(2) = 0.5D0 + 2D-16
      CALL G02BXF('W', 2, M, X, LD, W, XBAR, STD, S, LD, R, IFAIL)
      CALL FAILED('just-over')
      END

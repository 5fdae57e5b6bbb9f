C     Defaults, H on exit, and a target that is not definite.
C     choices: nag-shrinking
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL UNFIT('defaults')
      H(1,1) = 0
      CALL G02APF(G, LD, 3, -1D0, H, LD, 0D0, 0D0, R, LD, V, NC, U, T,
     +   IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('iter', NC)
      CALL SHOWR('alpha', V)
      CALL SHOWM('h', H, 3, 3)
      CALL UNFIT('singular')
      G(1,2) = 1
      G(2,1) = 1
      CALL G02ANF(G, LD, 3, 2, 0D0, 0D0, R, LD, V, NC, U, T, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('x', R, 3, 3)
      END

C     Iteration counts, G on exit, and X without convergence.
C     choices: nag-nearest-iterations
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL UNFIT('defaults')
      G(1,2) = 1
      G(3,3) = 2
      CALL G02AAF(G, LD, 3, 0D0, 0, 0, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('iter', NC)
      CALL SHOWM('g', G, 3, 3)
      CALL UNFIT('one-step')
      CALL G02AAF(G, LD, 3, 0D0, 0, 1, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('x', R, 3, 3)
      END

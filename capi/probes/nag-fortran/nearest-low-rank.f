C     G02AKF's and G02AEF's counts, loadings, last iterates and faults.
C     choices: nag-nearest-low-rank
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL UNFIT('rank')
      CALL G02AKF(G, LD, 3, 2, 0D0, 0D0, 0, 0, R, LD, T, U, NC, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWR('rankerr', U)
      CALL SHOWI('nsub', NC)
      CALL UNFIT('factors')
      CALL G02AEF(G, LD, 3, 2, 0D0, 0, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('iter', NC)
      CALL SHOWM('x', R, 3, 2)
      CALL UNFIT('one-step')
      CALL G02AEF(G, LD, 3, 1, 1D-7, 1, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('x', R, 3, 1)
      CALL UNFIT('faults')
      CALL G02AKF(G, 2, 3, 2, 0D0, 0D0, 0, 0, R, LD, T, U, NC, IFAIL)
      CALL FAILED('g02akf-ldg')
      CALL G02AKF(G, LD, 3, 2, 0D0, 0D0, 0, 0, R, 2, T, U, NC, IFAIL)
      CALL FAILED('g02akf-ldx')
      CALL G02AEF(G, LD, 3, 4, 0D0, 0, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('g02aef-k')
      CALL G02AEF(G, LD, 3, 2, 0D0, 0, R, 2, NC, NM, T, IFAIL)
      CALL FAILED('g02aef-ldx')
      END

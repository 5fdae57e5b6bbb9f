C     Which elements of H fix, and elements that cannot be kept.
C     choices: nag-nearest-fixed
C     tolerance: 1e-6
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL UNFIT('two')
      IM(2,1) = 2
      IM(1,2) = 0
      IM(1,3) = 1
      CALL G02ASF(G, LD, 3, ALPHA, IM, LD, 0D0, 0, 2, R, LD, NC, T,
     +   IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('x', R, 3, 3)
      CALL UNFIT('infeasible')
      IM(3,1) = 1
      IM(3,2) = 1
      CALL G02ASF(G, LD, 3, ALPHA, IM, LD, 0D0, 0, 2, R, LD, NC, T,
     +   IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('x', R, 3, 3)
      END

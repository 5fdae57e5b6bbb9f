C     A NaN in G.
C     choices: nag-nearest-not-finite
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL UNFIT('nan')
      CALL OVER0(0D0, G(1,2))
      CALL G02AAF(G, LD, 3, 0D0, 0, 0, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('x', R, 3, 3)
      END

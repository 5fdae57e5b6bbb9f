C     Which value of MISTYP looks at all the variables.
C     choices: nag-mistyp
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('mistyp-0', -99D0)
      CALL G02BHF(N, M, X, LD, MISS, XMISS, 0, 2, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('ncases', NC)
      CALL FRESH('mistyp-1', -99D0)
      CALL G02BHF(N, M, X, LD, MISS, XMISS, 1, 2, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('ncases', NC)
      END

C     Variables picked from a summary.
C     exact: picked
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL SUMS(1)
      CALL G02CEF(M, XBAR, STD, A, LD, G, LD, M, KVAR, P, Q, S, LD, R,
     +   LD, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('mean', P, M)
      CALL SHOWV('std', Q, M)
      CALL SHOWM('ssp', S, M, M)
      CALL SHOWM('r', R, M, M)
      END

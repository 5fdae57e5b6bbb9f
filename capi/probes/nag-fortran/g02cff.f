C     A summary reordered.
C     exact: picked
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL SUMS(1)
      CALL G02CFF(M, KVAR, XBAR, STD, A, LD, G, LD, IW, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWV('std', STD, M)
      CALL SHOWM('ssp', A, M, M)
      CALL SHOWM('r', G, M, M)
      END

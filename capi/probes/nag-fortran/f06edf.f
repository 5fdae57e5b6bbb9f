C     A vector scaled in place.
C     exact: scaled
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL TABLE(1, 0D0)
      CALL F06EDF(N, W(1), X, 1)
      CALL SHOWV('y', X, N)
      END

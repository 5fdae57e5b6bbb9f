C     A scaled copy of a vector.
C     exact: scaled
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL TABLE(1, 0D0)
      CALL F06FDF(N, W(1), X, 1, P, 1)
      CALL SHOWV('y', P, N)
      END

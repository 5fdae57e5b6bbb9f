C     Sums of products about zero.
C     exact: moments zero
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DMXTXF(N, M, X, LD, M, S, LD)
         CALL STATE('error')
         CALL SHOWM('ssp', S, M, M)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

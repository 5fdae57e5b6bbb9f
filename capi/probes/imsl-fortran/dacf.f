C     Autocorrelations, Bartlett's errors and partial autocorrelations.
C     exact: serial
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DACF(N, X, 0, 1, 1, T, 3, P, Q, STD)
         CALL STATE('error')
         CALL SHOWR('mean', T)
         CALL SHOWV('acv', P, 4)
         CALL SHOWV('ac', Q, 4)
         CALL SHOWV('seac', STD, 3)
         CALL DPACF(3, Q, P)
         CALL STATE('recursion')
         CALL SHOWV('partial', P, 3)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

C     Autocorrelations.
C     exact: serial
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G13ABF(X, N, 3, T, U, P, V, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWR('mean', T)
         CALL SHOWR('variance', U)
         CALL SHOWV('r', P, 3)
         CALL SHOWR('stat', V)
   10 CONTINUE
      END

C     A series that is constant, or nearly so, and too long a lag.
C     choices: nag-constant-series nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 20 K = 0, 1
         IF (K.EQ.0) CALL BEGIN('constant')
         IF (K.EQ.1) CALL BEGIN('nearly')
         DO 10 I = 1, N
            Q(I) = 3 + K * MOD(I, 2) * 0.5D0**50
   10    CONTINUE
         CALL G13ABF(Q, N, 2, P(1), P(2), P(3), P(5), IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('results', P, 5)
   20 CONTINUE
      CALL G13ABF(Q, N, N, T, U, P, V, IFAIL)
      CALL FAILED('lag')
      END

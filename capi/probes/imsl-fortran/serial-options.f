C     Moran's errors, a constant series, a gap, and faults in PACF.
C     choices: imsl-acf imsl-pacf
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      CALL ERSET(0, -1, 0)
      CALL FRESH('moran', 0D0)
      CALL DACF(N, X, 0, 2, 1, T, 2, P, Q, STD)
      CALL SHOWV('seac', STD, 2)
      CALL DPACF(2, P, XBAR)
      CALL STATE('covariances')
      Q(2) = 0.5D0
      Q(3) = -1
      CALL DPACF(2, Q, W)
      CALL STATE('indefinite')
      CALL SHOWV('partial', W, 2)
      DO 10 K = 1, 2
         IF (K.EQ.1) CALL FRESH('constant', 0D0)
         IF (K.EQ.2) CALL FRESH('gap', DMACH(6))
         IF (K.EQ.1) X(2,1) = X(1,1)
         CALL DACF(2 * K, X, 0, 1, 1, P(1), 1, P(2), P(4), P(6))
         CALL STATE('error')
         CALL SHOWV('results', P, 6)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

C     Impossible autocorrelations, and a constant among two series.
C     choices: nag-partial-autocorrelations nag-cross-correlations
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION SERIES(2,8)
      DO 10 K = 1, 2
         IF (K.EQ.1) CALL BEGIN('second-lag')
         IF (K.EQ.2) CALL BEGIN('first-lag')
         Q(1) = K / 2D0
         Q(2) = 1
         Q(3) = 0
         CALL G13ACF(Q, 3, 3, P, P(4), P(7), NC, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('results', P, 9)
         CALL SHOWI('nvl', NC)
   10 CONTINUE
      CALL FRESH('constant', 0D0)
      DO 20 I = 1, N
         W(I) = 3
         SERIES(1,I) = X(I,1)
         SERIES(2,I) = 3
   20 CONTINUE
      CALL G13BCF(X, W, N, 1, P(1), P(2), P(3), P(4), IFAIL)
      CALL FAILED('pair')
      CALL SHOWV('results', P, 4)
      CALL G13DMF('V', 2, N, 1, SERIES, 2, XBAR, Q, Q(5), IFAIL)
      CALL FAILED('matrices')
      CALL SHOWV('covariances', Q, 8)
      END

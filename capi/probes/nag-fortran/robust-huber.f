C     Huber's covariance: its constants, steps, progress and failures.
C     choices: nag-robust-huber nag-robust-iteration nag-error-numbers
C     tolerance: 1e-4
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 20 K = 1, 7
         IF (K.EQ.1) CALL FRESH('ordinary', 0D0)
         IF (K.EQ.2) CALL FRESH('offset', 0D0)
         IF (K.EQ.3) CALL FRESH('clean', 0D0)
         IF (K.EQ.4) CALL FRESH('half', 0D0)
         IF (K.EQ.5) CALL FRESH('tied', 0D0)
         IF (K.EQ.6) CALL FRESH('collinear', 0D0)
         IF (K.EQ.7) CALL FRESH('short', 0D0)
         ALPHA = 0.1D0
         IF (K.EQ.3) ALPHA = 0
         IF (K.EQ.4) ALPHA = 0.5D0
         DO 10 I = 1, N
            IF (K.EQ.5 .AND. I.LE.5) X(I,2) = 3
            IF (K.EQ.6) X(I,3) = X(I,1) + X(I,2)
   10    CONTINUE
         IF (K.LT.7) CALL G02HKF(N, 3, X, LD, ALPHA, P, XBAR, 500, 0,
     +      5D-5, NC, WK, IFAIL)
         IF (K.EQ.7) CALL G02HKF(N, 3, X, LD, ALPHA, P, XBAR, 2, 1,
     +      5D-5, NC, WK, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWI('nit', NC)
         CALL SHOWV('cov', P, 6)
         CALL SHOWV('theta', XBAR, 3)
   20 CONTINUE
      END

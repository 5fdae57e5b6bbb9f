C     Robust covariance with the caller's weights, here Student's.
C     exact: student
C     tolerance: 1e-7
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      EXTERNAL SLOPES, PLAIN
      DO 10 K = 1, 2
         IF (K.EQ.1) CALL FRESH('derivatives', 0D0)
         IF (K.EQ.2) CALL FRESH('none', 0D0)
         STD(1) = 4
         Q(1) = 1
         Q(2) = 0
         Q(3) = 1
         XBAR(1) = 0
         XBAR(2) = 0
         IF (K.EQ.1) CALL G02HLF(SLOPES, STD, 1, N, 2, X, LD, P, Q, W,
     +      XBAR, 0.9D0, 0.9D0, 500, 0, 1D-10, NC, WK, IFAIL)
         IF (K.EQ.2) CALL G02HMF(PLAIN, STD, 1, N, 2, X, LD, P, Q, W,
     +      XBAR, 0.9D0, 0.9D0, 500, 0, 1D-10, NC, WK, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('cov', P, 3)
         CALL SHOWV('theta', XBAR, 2)
   10 CONTINUE
      END

      SUBROUTINE PLAIN(T, DF, U, W)
      DOUBLE PRECISION T, DF(*), U, W
      U = (DF(1) + 2) / (DF(1) + T * T)
      W = U
      END

      SUBROUTINE SLOPES(T, DF, U, UD, W, WD)
      DOUBLE PRECISION T, DF(*), U, UD, W, WD
      CALL PLAIN(T, DF, U, W)
      UD = -2 * T * U / (DF(1) + T * T)
      WD = UD
      END

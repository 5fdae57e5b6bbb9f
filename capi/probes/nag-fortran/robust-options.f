C     What INDM means, what A and WT return, and faulty weights.
C     choices: nag-robust-indm nag-robust-arguments nag-error-numbers
C     tolerance: 1e-4
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      EXTERNAL CLIP
      DO 20 K = 0, 5
         IF (K.EQ.0) CALL FRESH('indm-0', 0D0)
         IF (K.EQ.1) CALL FRESH('indm-1', 0D0)
         IF (K.EQ.2) CALL FRESH('indm-2', 0D0)
         IF (K.EQ.3) CALL FRESH('negative', 0D0)
         IF (K.EQ.4) CALL FRESH('zero', 0D0)
         IF (K.EQ.5) CALL FRESH('diagonal', 0D0)
         STD(1) = 1
         IF (K.EQ.3) STD(1) = -1
         IF (K.EQ.4) STD(1) = 0
         DO 10 I = 1, 6
            Q(I) = 0
            XBAR(I) = 0
   10    CONTINUE
         Q(1) = 1
         IF (K.NE.5) Q(3) = 1
         Q(6) = 1
         CALL G02HMF(CLIP, STD, K, N, 3, X, LD, P, Q, W, XBAR, 0.9D0,
     +      0.9D0, 500, 0, 5D-5, NC, WK, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWI('nit', NC)
         CALL SHOWV('cov', P, 6)
         CALL SHOWV('a', Q, 6)
         CALL SHOWV('wt', W, N)
   20 CONTINUE
      END

      SUBROUTINE CLIP(T, FACTOR, U, W)
      DOUBLE PRECISION T, FACTOR(*), U, W
      W = FACTOR(1) * 2 / MAX(T, 2D0)
      U = W * 2 / MAX(T, 2D0)
      END

C     G02DAF's residuals, its rule for the rank, and its errors.
C     choices: nag-least-squares nag-least-squares-rank
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('weighted', 0D0)
      W(3) = 0
      CALL FIT('Z', 3, 1D-6)
      CALL SHOWV('res', R(1,1), N)
      CALL SHOWV('h', R(1,2), N)
      CALL SHOWM('q', S, N, 4)
      CALL FRESH('unscaled', 0D0)
      DO 10 I = 1, N
         X(I,1) = X(I,1) + 4096
   10 CONTINUE
      CALL FIT('M', 4, 1D-6)
      CALL SHOWV('singular-values', P(5), 4)
      CALL FRESH('collinear', 0D0)
      DO 20 I = 1, N
         X(I,3) = X(I,1) + X(I,2)
   20 CONTINUE
      CALL FIT('M', 4, 0D0)
      CALL FRESH('no-freedom', 0D0)
      N = 4
      CALL FIT('M', 4, 1D-6)
      CALL FRESH('bad-tol', 0D0)
      CALL FIT('M', 4, -1D0)
      CALL FRESH('bad-mean', 0D0)
      CALL FIT('X', 4, 1D-6)
      CALL FRESH('bad-ip', 0D0)
      CALL FIT('M', 3, 1D-6)
      CALL FRESH('bad-weight', 0D0)
      W(1) = -1
      CALL FIT('M', 4, 1D-6)
      CALL FRESH('nan', 0D0)
      CALL OVER0(0D0, X(2,1))
      CALL FIT('M', 4, 1D-6)
      END

      SUBROUTINE FIT(MEAN, IP, TOL)
      CHARACTER*1 MEAN
      INTEGER IP, ISX(3)
      DOUBLE PRECISION TOL
      LOGICAL SVD
      INCLUDE 'probe.inc'
      DATA ISX /1, 1, 1/
      CALL G02DAF(MEAN, 'W', N, X, LD, 3, ISX, IP, X(1,4), W, T, NC,
     +   XBAR, STD, Q, R(1,1), R(1,2), S, LD, SVD, NM, P, TOL, WK,
     +   IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('irank', NM)
      CALL SHOWV('b', XBAR, IP)
      CALL SHOWV('se', STD, IP)
      END

C     Weights of zero: the first, and all.
C     choices: nag-zero-weights
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('first', 0D0)
      W(1) = 0
      X(1,1) = 1D30
      CALL G02BUF('M', 'W', N, M, X, LD, W, T, XBAR, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWR('sw', T)
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWV('packed', P, 10)
      CALL FRESH('all', 0D0)
      DO 10 I = 1, N
         W(I) = 0
   10 CONTINUE
      CALL G02BUF('M', 'W', N, M, X, LD, W, T, XBAR, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWR('sw', T)
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWV('packed', P, 10)
      END

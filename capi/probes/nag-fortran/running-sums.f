C     Running sums whose weight is, or falls to, zero.
C     choices: nag-running-sums
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('removed', 0D0)
      T = 0
      CALL G02BTF('M', M, 2D0, X, LD, T, XBAR, P, IFAIL)
      IFAIL = 1
      CALL G02BTF('M', M, -2D0, X(2,1), LD, T, XBAR, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWR('sw', T)
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWV('packed', P, 10)
      CALL FRESH('weightless', 0D0)
      T = 0
      CALL G02BTF('M', M, 0D0, X, LD, T, XBAR, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWR('sw', T)
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWV('packed', P, 10)
      END

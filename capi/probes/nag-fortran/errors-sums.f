C     IFAIL for each fault, in G02BTF to G02BYF.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER ISZ(4)
      DATA ISZ /1, 1, -1, -1/
      CALL FRESH('faults', -99D0)
      T = 1
      CALL G02BTF('M', 0, 1D0, X, LD, T, XBAR, P, IFAIL)
      CALL FAILED('g02btf-m')
      CALL G02BTF('?', M, 1D0, X, LD, T, XBAR, P, IFAIL)
      CALL FAILED('g02btf-mean')
      CALL G02BTF('M', M, -2D0, X, LD, T, XBAR, P, IFAIL)
      CALL FAILED('g02btf-wt')
      T = -1
      CALL G02BTF('M', M, 2D0, X, LD, T, XBAR, P, IFAIL)
      CALL FAILED('g02btf-sw')
      CALL G02BUF('M', 'W', 0, M, X, LD, W, T, XBAR, P, IFAIL)
      CALL FAILED('g02buf-n')
      CALL G02BUF('?', 'W', N, M, X, LD, W, T, XBAR, P, IFAIL)
      CALL FAILED('g02buf-mean')
      CALL G02BUF('M', '?', N, M, X, LD, W, T, XBAR, P, IFAIL)
      CALL FAILED('g02buf-weight')
      CALL G02BXF('W', 1, M, X, LD, W, XBAR, STD, S, LD, R, IFAIL)
      CALL FAILED('g02bxf-n')
      CALL G02BXF('?', N, M, X, LD, W, XBAR, STD, S, LD, R, IFAIL)
      CALL FAILED('g02bxf-weight')
      W(2) = 0.25D0
      CALL G02BXF('W', 2, M, X, LD, W, XBAR, STD, S, LD, R, IFAIL)
      CALL FAILED('g02bxf-sum')
      W(1) = -1
      CALL G02BXF('W', N, M, X, LD, W, XBAR, STD, S, LD, R, IFAIL)
      CALL FAILED('g02bxf-wt')
      CALL G02BUF('M', 'W', N, M, X, LD, W, T, XBAR, P, IFAIL)
      CALL FAILED('g02buf-wt')
      CALL G02BWF(0, P, IFAIL)
      CALL FAILED('g02bwf-m')
      CALL SUMMED('matrix')
      CALL G02BYF(M, 1, 2, ISZ, A, LD, R, LD, WK, IFAIL)
      CALL FAILED('g02byf-ny')
      CALL G02BYF(M, 2, 1, ISZ, A, LD, R, LD, WK, IFAIL)
      CALL FAILED('g02byf-isz')
      END

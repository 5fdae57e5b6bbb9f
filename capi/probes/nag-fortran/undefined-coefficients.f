C     A constant variable, and a NaN in the data.
C     choices: nag-undefined-coefficients
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('constant', 0D0)
      DO 10 I = 1, N
         X(I,2) = 3
   10 CONTINUE
      CALL G02BAF(N, M, X, LD, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('r', R, M, M)
      CALL FRESH('nan', 0D0)
      CALL OVER0(0D0, X(3,2))
      CALL G02BAF(N, M, X, LD, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('r', R, M, M)
      END

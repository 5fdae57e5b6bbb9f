C     RLSE and RLINE with a NaN, a constant column and an infinity.
C     choices: imsl-rlse imsl-rline
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL ERSET(0, 0, 0)
      CALL FRESH('gap', 0D0)
      CALL OVER0(0D0, X(2,1))
      CALL BOTH
      CALL FRESH('constant', 0D0)
      DO 10 I = 1, N
         X(I,1) = 3
   10 CONTINUE
      CALL BOTH
      CALL FRESH('collinear', 0D0)
      DO 20 I = 1, N
         X(I,3) = X(I,1) / 3 + X(I,2)
   20 CONTINUE
      CALL BOTH
      CALL FRESH('infinity', 0D0)
      CALL OVER0(1D0, X(2,1))
      CALL BOTH
      END

      SUBROUTINE BOTH
      INCLUDE 'probe.inc'
      CALL DRLSE(N, X(1,4), 3, X, LD, 1, P, P(5), P(6))
      CALL STATE('rlse-error')
      CALL SHOWV('rlse', P, 6)
      CALL DRLINE(N, X(1,1), X(1,2), Q(1), Q(2), Q(3))
      CALL STATE('rline-error')
      CALL SHOWV('rline', Q, 14)
      END

      INCLUDE 'imsl.f'

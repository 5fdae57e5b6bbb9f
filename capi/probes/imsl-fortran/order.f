C     Where the sorts put equal values, and what becomes of NaN.
C     choices: imsl-order
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      CALL ERSET(0, -1, 0)
      CALL FRESH('ties', 0D0)
      DO 10 I = 1, N
         IV(I) = I
   10 CONTINUE
      CALL DSVRGP(N, X(1,5), P, IV)
      CALL SHOWV('sorted', P, N)
      CALL SHOWIV('iperm', IV, N)
      CALL DSVRGN(0, X, P)
      CALL STATE('empty')
      CALL FRESH('nan', DMACH(6))
      CALL DSVRGN(N, X, P)
      CALL STATE('sort')
      CALL SHOWV('sorted', P, N)
      CALL DRANKS(N, X, 0D0, 0, 0, Q)
      CALL STATE('rank')
      CALL SHOWV('ranks', Q, N)
      END

      INCLUDE 'imsl.f'

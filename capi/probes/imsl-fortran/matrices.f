C     Dependent columns, an indefinite matrix, NaN, and a wrong order.
C     choices: imsl-chfac-rank imsl-mxtxf
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL ERSET(0, -1, 0)
C     Column 2 has 1 - R**2 near 1/512, and a pivot near 1/128.
      DO 10 K = 1, 4
         IF (K.EQ.1) CALL SUMMED('below')
         IF (K.EQ.2) CALL SUMMED('above')
         IF (K.EQ.3) CALL SUMMED('indefinite')
         IF (K.EQ.4) CALL SUMMED('nan')
         A(1,2) = 2 - 1D0 / 512
         IF (K.EQ.3) A(1,2) = 3
         IF (K.EQ.4) CALL OVER0(0D0, A(1,2))
         CALL DCHFAC(2, A, LD, K * 0.0015D0, NC, R, LD)
         CALL STATE('error')
         CALL SHOWI('irank', NC)
         CALL SHOWM('r', R, 2, 2)
   10 CONTINUE
      CALL FRESH('order', 0D0)
      CALL DMXTXF(N, 3, X, LD, 2, S, LD)
      CALL STATE('error')
      CALL SHOWM('b', S, 3, 3)
      CALL FRESH('gap', 0D0)
      CALL OVER0(0D0, X(1,1))
      CALL DMXTXF(N, 2, X, LD, 2, S, LD)
      CALL STATE('error')
      CALL SHOWM('b', S, 2, 2)
      END

      INCLUDE 'imsl.f'

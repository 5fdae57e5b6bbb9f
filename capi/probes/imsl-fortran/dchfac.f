C     The Cholesky factor.
C     exact: factored
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL SUMS(1)
      CALL DCHFAC(M, A, LD, 1D-5, NC, R, LD)
      CALL STATE('error')
      CALL SHOWI('irank', NC)
      CALL SHOWM('r', R, M, M)
      END

      INCLUDE 'imsl.f'

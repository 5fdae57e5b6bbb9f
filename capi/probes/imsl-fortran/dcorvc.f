C     Covariances and correlations.
C     exact: moments
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DCORVC(0, N, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD,
     +      NC, NM, T)
         CALL STATE('error')
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWM('cov', S, M, M)
         CALL SHOWI('nobs', NC)
         CALL SHOWI('nmiss', NM)
         CALL SHOWR('sw', T)
         CALL DCORVC(0, N, M, X, LD, 0, 0, 0, 2, XBAR, R, LD, IM, LD,
     +      NC, NM, T)
         CALL SHOWM('r', R, M, M)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

C     Covariances, with the caller's workspace.
C     exact: moments
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DC2RVC(0, N, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD,
     +      NC, NM, T, WK)
         CALL STATE('error')
         CALL SHOWV('mean', XBAR, M)
         CALL SHOWM('cov', S, M, M)
         CALL SHOWI('nobs', NC)
         CALL SHOWI('nmiss', NM)
         CALL SHOWR('sw', T)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

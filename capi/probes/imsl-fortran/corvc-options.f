C     Each MOPT and ICOPT, with frequencies and weights.
C     choices: imsl-corvc-options imsl-divisor imsl-counts
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      CHARACTER*6 NAMES(0:3)
      DATA NAMES /'mopt-0', 'mopt-1', 'mopt-2', 'mopt-3'/
      DO 10 K = 0, 3
         CALL FRESH(NAMES(K), DMACH(6))
         CALL DCORVC(0, N, M, X, LD, 5, 6, K, 0, XBAR, S, LD, IM, LD,
     +      NC, NM, T)
         CALL SHOWM('icopt-0', S, M, M)
         CALL DCORVC(0, N, M, X, LD, 5, 6, K, 1, XBAR, S, LD, IM, LD,
     +      NC, NM, T)
         CALL SHOWM('icopt-1', S, M, M)
         CALL DCORVC(0, N, M, X, LD, 5, 6, K, 2, XBAR, S, LD, IM, LD,
     +      NC, NM, T)
         CALL SHOWM('icopt-2', S, M, M)
         CALL DCORVC(0, N, M, X, LD, 5, 6, K, 3, XBAR, S, LD, IM, LD,
     +      NC, NM, T)
         CALL SHOWM('icopt-3', S, M, M)
         CALL STATE('error')
         CALL SHOWI('nobs', NC)
         CALL SHOWI('nmiss', NM)
         CALL SHOWR('sw', T)
         CALL SHOWIV('incd', IM(1,1), M)
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

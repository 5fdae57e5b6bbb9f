C     Multiple regression.
C     exact: regression
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL SUMS(K)
         CALL G02CGF(N, M, 3, XBAR, A, LD, G, LD, P, S, LD, Q, R, LD,
     +      CNT, LD, WK, LD, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('result', P, 13)
         CALL SHOWM('coef', S, 3, 3)
         CALL SHOWV('con', Q, 3)
         CALL SHOWM('rinv', R, 3, 3)
         CALL SHOWM('c', CNT, 3, 3)
   10 CONTINUE
      END

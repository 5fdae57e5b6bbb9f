C     Multiple regression without a constant.
C     exact: regression zero
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL SUMS(K)
         CALL G02CHF(N, M, 3, A, LD, G, LD, P, S, LD, R, LD, CNT, LD,
     +      WK, LD, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('result', P, 13)
         CALL SHOWM('coef', S, 3, 3)
         CALL SHOWM('rinv', R, 3, 3)
         CALL SHOWM('c', CNT, 3, 3)
   10 CONTINUE
      END

C     Which triangle counts, and degenerate sums.
C     choices: nag-multiple-regression
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL SUMMED('lower')
      G(2,1) = 0
      A(4,1) = 0
      CALL G02CGF(N, M, 3, XBAR, A, LD, G, LD, P, S, LD, Q, R, LD, CNT,
     +   LD, WK, LD, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('result', P, 13)
      CALL SHOWM('g', G, M, M)
      CALL SUMMED('negative')
      A(4,4) = 1
      CALL G02CGF(N, M, 3, XBAR, A, LD, G, LD, P, S, LD, Q, R, LD, CNT,
     +   LD, WK, LD, IFAIL)
      CALL FAILED('ifail')
      CALL SUMMED('indefinite')
      G(1,2) = 2
      G(2,1) = 2
      CALL G02CGF(N, M, 3, XBAR, A, LD, G, LD, P, S, LD, Q, R, LD, CNT,
     +   LD, WK, LD, IFAIL)
      CALL FAILED('ifail')
      END

C     IFAIL for each fault, in G02CAF to G02CHF.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('faults', -99D0)
      CALL G02CAF(1, X(1,1), X(1,2), P, IFAIL)
      CALL FAILED('g02caf-n')
      CALL G02CBF(1, X(1,1), X(1,2), P, IFAIL)
      CALL FAILED('g02cbf-n')
      CALL G02CCF(1, X(1,1), X(1,2), -99D0, -99D0, P, IFAIL)
      CALL FAILED('g02ccf-n')
      CALL G02CDF(1, X(1,1), X(1,2), -99D0, -99D0, P, IFAIL)
      CALL FAILED('g02cdf-n')
      CALL G02CCF(3, X(1,1), X(1,2), -99D0, -99D0, P, IFAIL)
      CALL FAILED('g02ccf-kept')
      CALL G02CDF(2, X(1,1), X(1,2), -99D0, -99D0, P, IFAIL)
      CALL FAILED('g02cdf-kept')
      CALL SUMMED('matrix')
      CALL G02CEF(1, XBAR, STD, A, LD, G, LD, 1, KVAR, P, Q, S, LD, R,
     +   LD, IFAIL)
      CALL FAILED('g02cef-n')
      CALL G02CEF(M, XBAR, STD, A, LD, G, LD, 5, KVAR, P, Q, S, LD, R,
     +   LD, IFAIL)
      CALL FAILED('g02cef-m')
      CALL G02CEF(M, XBAR, STD, A, 3, G, LD, M, KVAR, P, Q, S, LD, R,
     +   LD, IFAIL)
      CALL FAILED('g02cef-ld')
      CALL G02CEF(3, XBAR, STD, A, LD, G, LD, 3, KVAR, P, Q, S, LD, R,
     +   LD, IFAIL)
      CALL FAILED('g02cef-korder')
      CALL G02CFF(1, KVAR, XBAR, STD, A, LD, G, LD, IW, IFAIL)
      CALL FAILED('g02cff-n')
      CALL G02CFF(M, KVAR, XBAR, STD, A, 3, G, LD, IW, IFAIL)
      CALL FAILED('g02cff-ld')
      CALL G02CFF(3, KVAR, XBAR, STD, A, LD, G, LD, IW, IFAIL)
      CALL FAILED('g02cff-korder')
      KVAR(1) = 1
      CALL G02CFF(M, KVAR, XBAR, STD, A, LD, G, LD, IW, IFAIL)
      CALL FAILED('g02cff-repeat')
      CALL G02CGF(N, 1, 0, XBAR, A, LD, G, LD, P, S, LD, Q, R, LD, CNT,
     +   LD, WK, LD, IFAIL)
      CALL FAILED('g02cgf-k1')
      CALL G02CGF(N, M, 2, XBAR, A, LD, G, LD, P, S, LD, Q, R, LD, CNT,
     +   LD, WK, LD, IFAIL)
      CALL FAILED('g02cgf-k')
      CALL G02CGF(3, M, 3, XBAR, A, LD, G, LD, P, S, LD, Q, R, LD, CNT,
     +   LD, WK, LD, IFAIL)
      CALL FAILED('g02cgf-n')
      CALL G02CGF(N, M, 3, XBAR, A, 3, G, LD, P, S, LD, Q, R, LD, CNT,
     +   LD, WK, LD, IFAIL)
      CALL FAILED('g02cgf-ld')
      CALL G02CHF(N, 1, 0, A, LD, G, LD, P, S, LD, R, LD, CNT, LD, WK,
     +   LD, IFAIL)
      CALL FAILED('g02chf-k1')
      CALL G02CHF(N, M, 2, A, LD, G, LD, P, S, LD, R, LD, CNT, LD, WK,
     +   LD, IFAIL)
      CALL FAILED('g02chf-k')
      CALL G02CHF(3, M, 3, A, LD, G, LD, P, S, LD, R, LD, CNT, LD, WK,
     +   LD, IFAIL)
      CALL FAILED('g02chf-n')
      CALL G02CHF(N, M, 3, A, 3, G, LD, P, S, LD, R, LD, CNT, LD, WK,
     +   LD, IFAIL)
      CALL FAILED('g02chf-ld')
      END

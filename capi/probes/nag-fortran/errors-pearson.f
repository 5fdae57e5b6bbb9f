C     IFAIL for each fault, in G02BAF to G02BFF.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('faults', -99D0)
      CALL G02BAF(1, M, X, LD, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02baf-n')
      CALL G02BAF(N, 1, X, LD, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02baf-m')
      CALL G02BAF(N, M, X, 7, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02baf-ldx')
      CALL G02BBF(1, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('g02bbf-n')
      CALL G02BBF(N, 1, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('g02bbf-m')
      CALL G02BBF(N, M, X, 7, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('g02bbf-ldx')
      CALL G02BCF(1, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('g02bcf-n')
      CALL G02BCF(N, 1, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('g02bcf-m')
      CALL G02BCF(N, M, X, 7, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('g02bcf-ldx')
      CALL G02BDF(1, M, X, LD, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bdf-n')
      CALL G02BDF(N, 1, X, LD, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bdf-m')
      CALL G02BDF(N, M, X, 7, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bdf-ldx')
      CALL G02BEF(1, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('g02bef-n')
      CALL G02BEF(N, 1, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('g02bef-m')
      CALL G02BEF(N, M, X, 7, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('g02bef-ldx')
      CALL G02BFF(1, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('g02bff-n')
      CALL G02BFF(N, 1, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('g02bff-m')
      CALL G02BFF(N, M, X, 7, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('g02bff-ldx')
      END

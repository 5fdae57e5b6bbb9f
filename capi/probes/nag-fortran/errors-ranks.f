C     IFAIL for each fault, in G02BNF to G02BSF.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('faults', -99D0)
      CALL G02BNF(1, M, X, LD, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bnf-n')
      CALL G02BNF(N, 1, X, LD, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bnf-m')
      CALL G02BNF(N, M, X, 7, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bnf-ldx')
      CALL G02BNF(N, M, X, LD, 2, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bnf-itype')
      CALL G02BPF(1, M, X, LD, MISS, XMISS, 0, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bpf-n')
      CALL G02BPF(N, 1, X, LD, MISS, XMISS, 0, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bpf-m')
      CALL G02BPF(N, M, X, 7, MISS, XMISS, 0, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bpf-ldx')
      CALL G02BPF(N, M, X, LD, MISS, XMISS, 2, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bpf-itype')
      CALL G02BQF(1, M, X, LD, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bqf-n')
      CALL G02BQF(N, 1, X, LD, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bqf-m')
      CALL G02BQF(N, M, X, 7, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bqf-ldx')
      CALL G02BQF(N, M, X, LD, 2, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('g02bqf-itype')
      CALL G02BRF(1, M, X, LD, MISS, XMISS, 0, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02brf-n')
      CALL G02BRF(N, 1, X, LD, MISS, XMISS, 0, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02brf-m')
      CALL G02BRF(N, M, X, 7, MISS, XMISS, 0, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02brf-ldx')
      CALL G02BRF(N, M, X, LD, MISS, XMISS, 2, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02brf-itype')
      CALL G02BSF(1, M, X, LD, MISS, XMISS, 0, R, LD, NC, CNT, LD,
     +   IW(1,1), IW(1,2), IW(1,3), IW(1,4), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bsf-n')
      CALL G02BSF(N, 1, X, LD, MISS, XMISS, 0, R, LD, NC, CNT, LD,
     +   IW(1,1), IW(1,2), IW(1,3), IW(1,4), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bsf-m')
      CALL G02BSF(N, M, X, 7, MISS, XMISS, 0, R, LD, NC, CNT, LD,
     +   IW(1,1), IW(1,2), IW(1,3), IW(1,4), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bsf-ldx')
      CALL G02BSF(N, M, X, LD, MISS, XMISS, 2, R, LD, NC, CNT, LD,
     +   IW(1,1), IW(1,2), IW(1,3), IW(1,4), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('g02bsf-itype')
      END

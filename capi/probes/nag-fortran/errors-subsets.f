C     IFAIL for each fault, in G02BGF to G02BMF.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('faults', -99D0)
      CALL G02BGF(1, M, X, LD, 3, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bgf-n')
      CALL G02BGF(N, M, X, LD, 1, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bgf-nvars')
      CALL G02BGF(N, M, X, 7, 3, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bgf-ldx')
      CALL G02BGF(N, 3, X, LD, 3, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bgf-kvar')
      CALL G02BHF(1, M, X, LD, MISS, XMISS, 1, 3, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02bhf-n')
      CALL G02BHF(N, M, X, LD, MISS, XMISS, 1, 1, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02bhf-nvars')
      CALL G02BHF(N, M, X, 7, MISS, XMISS, 1, 3, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, IFAIL)
      CALL FAILED('g02bhf-ldx')
      CALL G02BHF(N, 3, X, LD, MISS, XMISS, 1, 3, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02bhf-kvar')
      CALL G02BHF(N, M, X, LD, MISS, XMISS, 2, 3, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02bhf-mistyp')
      CALL G02BJF(1, M, X, LD, MISS, XMISS, 3, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bjf-n')
      CALL G02BJF(N, M, X, LD, MISS, XMISS, 1, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bjf-nvars')
      CALL G02BJF(N, M, X, 7, MISS, XMISS, 3, KVAR, XBAR, STD, S, LD, R,
     +   LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bjf-ldx')
      CALL G02BJF(N, 3, X, LD, MISS, XMISS, 3, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bjf-kvar')
      CALL G02BKF(1, M, X, LD, 3, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bkf-n')
      CALL G02BKF(N, M, X, LD, 1, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bkf-nvars')
      CALL G02BKF(N, M, X, 7, 3, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bkf-ldx')
      CALL G02BKF(N, 3, X, LD, 3, KVAR, XBAR, STD, S, LD, R, LD, IFAIL)
      CALL FAILED('g02bkf-kvar')
      CALL G02BLF(1, M, X, LD, MISS, XMISS, 1, 3, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02blf-n')
      CALL G02BLF(N, M, X, LD, MISS, XMISS, 1, 1, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02blf-nvars')
      CALL G02BLF(N, M, X, 7, MISS, XMISS, 1, 3, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, IFAIL)
      CALL FAILED('g02blf-ldx')
      CALL G02BLF(N, 3, X, LD, MISS, XMISS, 1, 3, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02blf-kvar')
      CALL G02BLF(N, M, X, LD, MISS, XMISS, 2, 3, KVAR, XBAR, STD, S,
     +   LD, R, LD, NC, IFAIL)
      CALL FAILED('g02blf-mistyp')
      CALL G02BMF(1, M, X, LD, MISS, XMISS, 3, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bmf-n')
      CALL G02BMF(N, M, X, LD, MISS, XMISS, 1, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bmf-nvars')
      CALL G02BMF(N, M, X, 7, MISS, XMISS, 3, KVAR, XBAR, STD, S, LD, R,
     +   LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bmf-ldx')
      CALL G02BMF(N, 3, X, LD, MISS, XMISS, 3, KVAR, XBAR, STD, S, LD,
     +   R, LD, NC, CNT, LD, IFAIL)
      CALL FAILED('g02bmf-kvar')
      END

C     What is set when fewer than two cases are left to rank.
C     choices: nag-few-ranked-cases nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('casewise', -99D0)
      CALL G02BPF(2, M, X, LD, MISS, XMISS, 0, R, LD, NC, IV, IW(1,1),
     +   IW(1,2), IW(1,3), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('ncases', NC)
      CALL SHOWIV('incase', IV, 2)
      CALL SHOWM('x', X, 2, M)
      CALL SHOWM('r', R, 2, 2)
      CALL FRESH('pairwise', -99D0)
      CALL G02BSF(2, M, X, LD, MISS, XMISS, 0, R, LD, NC, CNT, LD,
     +   IW(1,1), IW(1,2), IW(1,3), IW(1,4), WK(1,1), WK(1,2), IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('count', CNT, M, M)
      CALL SHOWM('r', R, M, M)
      END

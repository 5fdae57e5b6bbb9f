C     What is set when fewer than two cases are left.
C     choices: nag-few-cases nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('one', -99D0)
      CALL G02BBF(2, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('ncases', NC)
      CALL SHOWV('mean', XBAR, 2)
      CALL SHOWV('std', STD, 2)
      CALL SHOWM('ssp', S, 2, 2)
      CALL SHOWM('r', R, 2, 2)
      CALL FRESH('none', -99D0)
      X(1,1) = -99
      CALL G02BBF(2, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('ncases', NC)
      CALL FRESH('pairwise', -99D0)
      CALL G02BCF(2, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('count', CNT, M, M)
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWV('std', STD, M)
      CALL SHOWM('ssp', S, M, M)
      CALL SHOWM('r', R, M, M)
      END

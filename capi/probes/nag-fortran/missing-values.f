C     How near its code a value must be, and MISS other than 1.
C     choices: nag-missing-values
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('near', -99D0)
      X(1,1) = -99 * (1 + 5D-14)
      X(1,2) = -99 * (1 + 5D-13)
      MISS(4) = 2
      CALL G02BCF(N, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   CNT, LD, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('count', CNT, M, M)
      CALL FRESH('kept', -99D0)
      MISS(1) = 0
      CALL G02BBF(N, M, X, LD, MISS, XMISS, XBAR, STD, S, LD, R, LD, NC,
     +   IFAIL)
      CALL FAILED('ifail')
      CALL SHOWIV('miss', MISS, M)
      CALL SHOWV('xmiss', XMISS, M)
      END

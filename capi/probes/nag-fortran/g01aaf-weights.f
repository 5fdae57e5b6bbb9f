C     G01AAF's IWT, weights of zero, and undefined results.
C     choices: nag-summary nag-summary-iwt nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('none', 0D0)
      CALL TRY(N, 0)
      CALL FRESH('count', 0D0)
      CALL TRY(N, 8)
      CALL FRESH('zero', 0D0)
      W(1) = 0
      CALL TRY(N, 1)
      CALL FRESH('negative', 0D0)
      W(1) = -1
      CALL TRY(N, 1)
      CALL FRESH('constant', 0D0)
      X(2,1) = X(1,1)
      CALL TRY(2, 0)
      CALL FRESH('one', 0D0)
      CALL TRY(1, 0)
      CALL FRESH('empty', 0D0)
      CALL TRY(0, 0)
      END

      SUBROUTINE TRY(CASES, IWT)
      INTEGER CASES, IWT
      INCLUDE 'probe.inc'
      NC = IWT
      CALL G01AAF(CASES, X, NC, W, P(1), P(2), P(3), P(4), P(5), P(6),
     +   P(7), IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('iwt', NC)
      CALL SHOWV('results', P, 7)
      CALL SHOWV('wt', W, N)
      END

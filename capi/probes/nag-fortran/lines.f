C     A line through two cases, and a constant Y.
C     choices: nag-lines
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('two', 0D0)
      CALL G02CBF(2, X(1,1), X(1,2), P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('result', P, 20)
      CALL FRESH('constant', 0D0)
      DO 10 I = 1, N
         X(I,2) = 3
   10 CONTINUE
      CALL G02CAF(N, X(1,1), X(1,2), P, IFAIL)
      CALL FAILED('ifail')
      END

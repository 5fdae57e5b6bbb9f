C     Near ties, a constant variable, and the workspace.
C     choices: nag-ranks
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('ties', 0D0)
      X(3,1) = 4 + 1D-15
      DO 10 I = 1, N
         X(I,2) = 3
   10 CONTINUE
      CALL G02BNF(N, M, X, LD, 0, R, LD, IW(1,1), IW(1,2), WK(1,1),
     +   WK(1,2), IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('ranks', X, N, 2)
      CALL SHOWM('r', R, M, M)
      CALL SHOWI('kworka', IW(1,1))
      END

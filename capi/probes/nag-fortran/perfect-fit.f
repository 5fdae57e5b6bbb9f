C     F and t when the points lie on a line.
C     choices: nag-perfect-fit
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('perfect', 0D0)
      DO 10 I = 1, N
         X(I,1) = I
         X(I,2) = -2 * I
   10 CONTINUE
      CALL G02CAF(N, X(1,1), X(1,2), P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWV('result', P, 20)
      END

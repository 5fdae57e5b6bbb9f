C     What IPRINT = 1 and 2 print.
C     choices: imsl-rstep-printing
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER LEVEL(4)
      DATA LEVEL /1, 1, 1, -1/
      CALL SUMS(1)
      DO 10 K = 1, 2
         CALL DRSTEP(0, M, A, LD, LEVEL, 0, -1, -1, 20, 0.05D0, 0.1D0,
     +      1D-9, K, STD, XBAR, NC, P, R, LD, S, LD)
   10 CONTINUE
      END

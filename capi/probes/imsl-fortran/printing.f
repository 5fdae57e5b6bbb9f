C     The layout of tables, and each ITRING.
C     choices: imsl-fortran-printing
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      REAL SHORT(2)
      DATA SHORT /0.25, 12.5/
      CALL FRESH('tables', 0D0)
      DO 10 K = -2, 2
         CALL DWRRRN('Two%/lines', 3, 3, X, LD, K)
   10 CONTINUE
      CALL DWRRRN('Wide', 2, LD, S, LD, 0)
      CALL WRRRN('Single', 1, 2, SHORT, 1, 0)
      CALL WRIRN('Integers', 2, 2, KVAR, 2, 0)
      END

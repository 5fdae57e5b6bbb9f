C     The units at first, and one that was set.
C     choices: imsl-fortran-units
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('units')
      DO 10 I = 1, 3
         CALL UMACH(I, IV(I))
   10 CONTINUE
      NC = 9
      CALL UMACH(-2, NC)
      CALL UMACH(2, IV(4))
      CALL SHOWIV('unit', IV, 4)
      END

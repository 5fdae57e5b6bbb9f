C     Missing-value method 1: S(1,2) is 12.25, or else 16.25.
C     choices: imsl-method-1
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      INTEGER FIRST(5), SECOND(5)
      DATA FIRST /1, 2, 0, 4, 7/, SECOND /2, 0, 9, 3, 8/
      CALL BEGIN('five-rows')
      DO 10 I = 1, 5
         X(I,1) = FIRST(I)
         X(I,2) = SECOND(I)
   10 CONTINUE
      X(3,1) = DMACH(6)
      X(2,2) = DMACH(6)
      CALL DCORVC(0, 5, 2, X, LD, 0, 0, 1, 1, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('error')
      CALL SHOWM('ssp', S, 2, 2)
      CALL DCORVC(0, 5, 2, X, LD, 0, 0, 1, 2, XBAR, R, LD, IM, LD, NC,
     +   NM, T)
      CALL SHOWM('r', R, 2, 2)
      END

      INCLUDE 'imsl.f'

C     The type and code of each error, and which errors stop.
C     choices: imsl-fortran-errors
C     streams: compared
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER IND(4)
      DATA IND /1, 2, 3, 4/
      CALL ERSET(0, 0, 0)
      CALL FRESH('faults', 0D0)
      CALL DCORVC(0, N, M, X, LD, 0, 0, 4, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('mopt')
      CALL SHOWR('untouched', S(1,1))
      DO 10 I = 1, N
         X(I,2) = 3
   10 CONTINUE
      CALL DCORVC(0, N, M, X, LD, 0, 0, 0, 2, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('constant')
      CALL DCORVC(0, 1, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('one-row')
      X(1,7) = 5
      CALL DCOVPL(0, N, M, 7, X, LD, IND, 0, 0, 2, 7, IV, STD, R, LD, S,
     +   LD, NM)
      CALL STATE('group')
      X(1,5) = -1
      CALL DCORVC(0, N, M, X, LD, 5, 0, 0, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('frequency')
      CALL ERSET(0, 2, 2)
      CALL RECORD('last', ' ')
      CALL DCORVC(0, N, M, X, LD, 0, 0, 4, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      END

      INCLUDE 'imsl.f'

C     Which calls reset the error state.
C     choices: imsl-fortran-error-state
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      CALL FRESH('state', 0D0)
      DO 10 I = 1, N
         X(I,2) = 3
   10 CONTINUE
      CALL DCORVC(0, N, M, X, LD, 0, 0, 0, 2, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('warning')
      T = DMACH(1)
      CALL STATE('after-dmach')
      CALL UMACH(2, NC)
      CALL STATE('after-umach')
      CALL DWRRRN('Title', 1, 1, X, LD, 0)
      CALL STATE('after-printing')
      END

      INCLUDE 'imsl.f'

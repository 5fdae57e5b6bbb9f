C     Rows removed, also so that a variable becomes constant.
C     choices: imsl-fortran-removal
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL ERSET(0, -1, 0)
      CALL FRESH('removed', 0D0)
      CALL DCORVC(1, N, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL DCORVC(3, -2, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('error')
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWM('cov', S, M, M)
      CALL FRESH('constant', 0D0)
      DO 10 I = 1, N
         X(I,2) = 3
   10 CONTINUE
      X(1,2) = 1D3 / 7
      CALL DCORVC(1, N, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL DCORVC(3, -1, M, X, LD, 0, 0, 0, 2, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('error')
      END

      INCLUDE 'imsl.f'

C     Rows in pieces, and COV between the calls.
C     choices: imsl-fortran-pieces
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('pieces', 0D0)
      CALL DCORVC(1, 3, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL SHOWM('between', S, M, M)
      CALL DCORVC(2, 5, M, X(4,1), LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD,
     +   NC, NM, T)
      CALL DCORVC(3, 0, M, X, LD, 0, 0, 0, 0, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL STATE('error')
      CALL SHOWV('mean', XBAR, M)
      CALL SHOWM('cov', S, M, M)
      CALL SHOWI('nobs', NC)
      CALL SHOWI('nmiss', NM)
      CALL SHOWR('sw', T)
      CALL DCORVC(3, 0, M, X, LD, 0, 0, 0, 2, XBAR, S, LD, IM, LD, NC,
     +   NM, T)
      CALL SHOWM('r', S, M, M)
      END

      INCLUDE 'imsl.f'

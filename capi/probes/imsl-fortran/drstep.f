C     Backward selection that keeps every variable.
C     exact: selected
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER LEVEL(4)
      DATA LEVEL /1, 1, 1, -1/
      CALL SUMS(1)
      CALL DRSTEP(0, M, A, LD, LEVEL, 0, -1, -1, N, 0.05D0, 0.99D0,
     +   1D-5, 0, STD, XBAR, NC, P, R, LD, S, LD)
      CALL STATE('error')
      CALL SHOWM('coef', R, 3, 3)
      CALL SHOWV('ss', P(4), 3)
      END

      INCLUDE 'imsl.f'

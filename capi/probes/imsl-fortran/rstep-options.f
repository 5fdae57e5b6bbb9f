C     Directions, levels, steps in several calls, and what goes wrong.
C     choices: imsl-rstep-steps imsl-rstep-resuming imsl-rstep-errors
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL ERSET(0, -1, 0)
      CALL START('forward')
      CALL STEP(0, 0, -1, 1, 0.2D0, 1D-9)
      CALL START('levels')
      IV(1) = 3
      IV(3) = 2
      CALL STEP(0, 1, -1, 0, 0.2D0, 1D-9)
      CALL START('tolerance')
      CALL STEP(0, 0, -1, 1, 0.2D0, 0.95D0)
      CALL START('first')
      CALL STEP(1, 0, 1, 0, 0.2D0, 1D-9)
      CALL RECORD('case', 'middle')
      CALL STEP(2, 0, 1, 0, 0.2D0, 1D-9)
      CALL RECORD('case', 'last')
      CALL STEP(3, 0, -1, 0, 0.2D0, 1D-9)
      CALL START('dependent')
      CALL STEP(0, 0, -1, -1, 0.2D0, 0.8D0)
      CALL START('empty')
      CALL STEP(0, 0, -1, 1, 1D-9, 1D-9)
      CALL START('perfect')
      A(1,4) = 8
      A(2,4) = 8
      A(3,4) = 8
      CALL STEP(0, 0, -1, 1, 0.2D0, 1D-9)
      CALL START('indefinite')
      A(2,3) = -7.5D0
      CALL STEP(0, 0, 1, 1, 0.2D0, 1D-9)
      CALL START('limits')
      CALL STEP(0, 0, 2, 0, 0.5D0, 1D-9)
      END

      SUBROUTINE START(NAME)
      CHARACTER*(*) NAME
      INCLUDE 'probe.inc'
      CALL SUMMED(NAME)
      IV(1) = 1
      IV(2) = 1
      IV(3) = 1
      IV(4) = -1
      END

      SUBROUTINE STEP(INVOKE, NFORCE, NSTEP, ISTEP, PIN, TOL)
      INTEGER INVOKE, NFORCE, NSTEP, ISTEP
      DOUBLE PRECISION PIN, TOL
      INCLUDE 'probe.inc'
      CALL DRSTEP(INVOKE, M, A, LD, IV, NFORCE, NSTEP, ISTEP, 20, PIN,
     +   0.25D0, TOL, 0, STD, XBAR, NC, P, R, LD, S, LD)
      CALL STATE('error')
      CALL SHOWI('iend', NC)
      CALL SHOWV('scale', STD, M)
      CALL SHOWV('hist', XBAR, M)
      CALL SHOWV('aov', P, 15)
      CALL SHOWM('coef', R, 3, 5)
      CALL SHOWM('covs', S, M, M)
      END

      INCLUDE 'imsl.f'

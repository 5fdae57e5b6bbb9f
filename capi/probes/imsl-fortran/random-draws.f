C     What is made of each uniform value, and how many are used.
C     choices: imsl-random-draws
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DRNNOF
      REAL RNUNF
      CALL BEGIN('draws')
      CALL RNSET(123457)
      CALL DRNNOR(5, P)
      P(6) = DRNNOF()
      CALL SHOWV('normal', P, 6)
      CALL DRNEXP(5, P)
      CALL SHOWV('exponential', P, 5)
      CALL RNUND(10, 2000000000, IV)
      CALL SHOWIV('integers', IV, 10)
      CALL RNPER(10, IV)
      CALL SHOWIV('permutation', IV, 10)
      CALL RNGET(NC)
      CALL SHOWI('seed', NC)
C     The largest value comes next.
      CALL RNSET(739806647)
      T = RNUNF()
      CALL SHOWR('largest', T)
      CALL ERSET(0, 0, 0)
      CALL DRNUN(0, P)
      CALL STATE('none')
      END

      INCLUDE 'imsl.f'

C     The distribution functions and their inverses.
C     exact: distributions
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DNORDF, DNORIN, DTDF, DTIN, DCHIDF, DCHIIN, DFDF,
     +   DFIN, DBETDF, DBETIN
      CALL BEGIN('ordinary')
      T = 0.75D0
      U = 0.546875D0
      CALL GIVEN('at', T)
      CALL GIVEN('p', U)
      CALL SHOWR('normal', DNORDF(T))
      CALL SHOWR('t', DTDF(T, 2D0))
      CALL SHOWR('chisq', DCHIDF(T, 1D0))
      CALL SHOWR('f', DFDF(T, 2D0, 4D0))
      CALL SHOWR('beta', DBETDF(T, 3D0, 2D0))
      CALL SHOWR('normal-deviate', DNORIN(U))
      CALL SHOWR('t-deviate', DTIN(U, 2D0))
      CALL SHOWR('chisq-deviate', DCHIIN(U, 1D0))
      CALL SHOWR('f-deviate', DFIN(U, 2D0, 4D0))
      CALL SHOWR('beta-deviate', DBETIN(U, 3D0, 2D0))
      CALL STATE('state')
      END

      INCLUDE 'imsl.f'

C     Probabilities and deviates.
C     exact: distributions
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION G01EAF, G01EBF, G01ECF, G01EDF, G01FAF, G01FBF,
     +   G01FCF, G01FDF
      CALL BEGIN('ordinary')
      T = 0.75D0
      U = 0.546875D0
      CALL GIVEN('at', T)
      CALL GIVEN('p', U)
      CALL TRIED('normal', G01EAF('L', T, IFAIL))
      CALL TRIED('t', G01EBF('L', T, 2D0, IFAIL))
      CALL TRIED('chisq', G01ECF('L', T, 1D0, IFAIL))
      CALL TRIED('f', G01EDF('L', T, 2D0, 4D0, IFAIL))
      CALL G01EEF(T, 3D0, 2D0, 0D0, P(1), P(2), P(3), IFAIL)
      CALL TRIED('beta', P(1))
      CALL SHOWR('density', P(3))
      CALL TRIED('normal-deviate', G01FAF('L', U, IFAIL))
      CALL TRIED('t-deviate', G01FBF('L', U, 2D0, IFAIL))
      CALL TRIED('chisq-deviate', G01FCF(U, 1D0, IFAIL))
      CALL TRIED('f-deviate', G01FDF(U, 2D0, 4D0, IFAIL))
      END

      SUBROUTINE TRIED(LABEL, V)
      CHARACTER*(*) LABEL
      DOUBLE PRECISION V
      CHARACTER*24 CODE
      CODE = 'code-' // LABEL
      CALL FAILED(CODE)
      CALL SHOWR(LABEL, V)
      END

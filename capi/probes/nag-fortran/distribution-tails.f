C     Small tails, and each value of TAIL.
C     exact: tails
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION G01EAF, G01EBF, G01ECF, G01FBF, S15ACF
      CALL BEGIN('far')
      T = 7
      U = 1D0 / 1024
      CALL GIVEN('at', T)
      CALL GIVEN('p', U)
      IFAIL = 0
      CALL SHOWR('normal-u', S15ACF(T, IFAIL))
      CALL SHOWR('normal-s', G01EAF('S', T, IFAIL))
      CALL SHOWR('normal-c', G01EAF('C', T, IFAIL))
      CALL SHOWR('t-u', G01EBF('U', T, 20D0, IFAIL))
      CALL SHOWR('t-s', G01EBF('S', T, 20D0, IFAIL))
      CALL SHOWR('t-c', G01EBF('C', T, 20D0, IFAIL))
      CALL SHOWR('chisq-u', G01ECF('U', T * T, 1D0, IFAIL))
      CALL SHOWR('deviate-u', G01FBF('U', U, 2D0, IFAIL))
      CALL SHOWR('deviate-s', G01FBF('S', U, 2D0, IFAIL))
      CALL SHOWR('deviate-c', G01FBF('C', U, 2D0, IFAIL))
      END

C     Pi, and the ranges of reals and integers.
C     choices: nag-machine-constants
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION X01AAF, X02AKF, X02ALF, X02AMF
      INTEGER X02BBF
      CALL BEGIN('constants')
      CALL SHOWR('pi', X01AAF(0D0))
      CALL SHOWR('least', X02AKF())
      CALL SHOWR('greatest', X02ALF())
      T = X02AMF() / X02AKF() - 1
      CALL SHOWR('safe-steps', T * 2D0**52)
      CALL SHOWR('integer', DBLE(X02BBF()))
      END

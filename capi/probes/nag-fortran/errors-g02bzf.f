C     IFAIL for each fault, in G02BZF.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('faults')
      T = 1
      U = 1
      CALL G02BZF('?', M, T, XBAR, P, U, STD, Q, IFAIL)
      CALL FAILED('g02bzf-mean')
      CALL G02BZF('M', 0, T, XBAR, P, U, STD, Q, IFAIL)
      CALL FAILED('g02bzf-m')
      U = -1
      CALL G02BZF('M', M, T, XBAR, P, U, STD, Q, IFAIL)
      CALL FAILED('g02bzf-ysw')
      T = -1
      U = 1
      CALL G02BZF('M', M, T, XBAR, P, U, STD, Q, IFAIL)
      CALL FAILED('g02bzf-xsw')
      END

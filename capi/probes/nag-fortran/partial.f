C     The order of the dependent variables, and degenerate input.
C     choices: nag-partial
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER ISZ(4)
      DATA ISZ /1, 1, -1, -1/
      CALL SUMMED('order')
      ISZ(1) = -1
      ISZ(3) = 1
      CALL G02BYF(M, 2, 2, ISZ, A, LD, R, LD, WK, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('both', R, 2, 2)
      ISZ(1) = 1
      ISZ(3) = -1
      CALL SUMMED('singular')
      A(1,2) = 2
      A(2,3) = 2
      A(2,4) = 10
      CALL G02BYF(M, 2, 2, ISZ, A, LD, R, LD, WK, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('both', R, 2, 2)
      CALL SUMMED('indefinite')
      A(3,4) = 99
      CALL G02BYF(M, 2, 2, ISZ, A, LD, R, LD, WK, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWM('both', R, 2, 2)
      END

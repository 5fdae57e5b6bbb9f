C     Which other values of IFAIL print, and which return.
C     choices: nag-ifail-on-entry
C     printed: ^ IFAIL on entry|ABNORMAL
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('entry')
      WRITE (6, '(A)') ' IFAIL on entry 11'
      IFAIL = 11
      CALL G02BWF(0, P, IFAIL)
      CALL FAILED('after11')
      WRITE (6, '(A)') ' IFAIL on entry 101'
      IFAIL = 101
      CALL G02BWF(0, P, IFAIL)
      CALL FAILED('after101')
      WRITE (6, '(A)') ' IFAIL on entry -13'
      IFAIL = -13
      CALL G02BWF(0, P, IFAIL)
      CALL FAILED('after-13')
      CALL RECORD('last', ' ')
      IFAIL = 110
      CALL G02BWF(0, P, IFAIL)
      END

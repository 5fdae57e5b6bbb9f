C     The closing lines of a message, and where it goes.
C     choices: nag-messages
C     printed: ABNORMAL|NAG (soft|hard)
C     streams: compared
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER P01ABF
      CHARACTER*1 REC(1)
      DATA REC /' '/
      CALL BEGIN('noisy')
      CALL X04AAF(0, NC)
      CALL SHOWI('unit', NC)
      IFAIL = -1
      CALL G02BWF(0, P, IFAIL)
      CALL FAILED('ifail')
      CALL SHOWI('p01abf', P01ABF(-1, 3, 'PROBE', 0, REC))
      END

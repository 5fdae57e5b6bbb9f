C     A matrix too wide for the page.
C     choices: nag-printed-blocks
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('wide')
      CALL X04CAF('U', 'N', 9, 9, S, LD, 'Wide', IFAIL)
      CALL FAILED('ifail')
      END

C     Labels, formats, line lengths and indents.
C     choices: nag-printed-labels
C     printed: .*
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CHARACTER*12 NAMES(2)
      DATA NAMES /'a', 'rather long'/
      CALL FRESH('labels', 0D0)
      CALL X04CBF('G', ' ', 2, 2, X, LD, 'F6.2', 'Title', 'C', NAMES,
     +   'C', NAMES, 80, 0, IFAIL)
      CALL X04CBF('G', ' ', 2, 2, X, LD, ' ', 'Title', 'N', NAMES, 'I',
     +   NAMES, 80, 3, IFAIL)
      CALL X04CBF('G', ' ', 2, 2, X, LD, '*', 'Title', 'I', NAMES, 'I',
     +   NAMES, 80, 0, IFAIL)
      CALL X04CBF('G', ' ', 2, 7, X, LD, 'F14.2', 'Title', 'I', NAMES,
     +   'I', NAMES, 200, 90, IFAIL)
      CALL X04CDF('L', 'B', 2, X, '1P,E12.4', 'Title', 'C', NAMES, 'I',
     +   NAMES, 80, 0, IFAIL)
      CALL FAILED('ifail')
      END

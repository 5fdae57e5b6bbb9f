C     IFAIL for each fault, in the printers.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CHARACTER*12 NAMES(2)
      DATA NAMES /'a', 'rather long'/
      CALL FRESH('faults', -99D0)
      CALL X04CBF('?', ' ', 2, 2, X, LD, ' ', 'Title', 'I', NAMES, 'I',
     +   NAMES, 80, 0, IFAIL)
      CALL FAILED('x04cbf-matrix')
      CALL X04CBF('U', '?', 2, 2, X, LD, ' ', 'Title', 'I', NAMES, 'I',
     +   NAMES, 80, 0, IFAIL)
      CALL FAILED('x04cbf-diag')
      CALL X04CBF('G', ' ', 2, 2, X, 1, ' ', 'Title', 'I', NAMES, 'I',
     +   NAMES, 80, 0, IFAIL)
      CALL FAILED('x04cbf-lda')
      CALL X04CBF('G', ' ', 2, 2, X, LD, '?', 'Title', 'I', NAMES, 'I',
     +   NAMES, 80, 0, IFAIL)
      CALL FAILED('x04cbf-form')
      CALL X04CBF('G', ' ', 2, 2, X, LD, ' ', 'Title', '?', NAMES, 'I',
     +   NAMES, 80, 0, IFAIL)
      CALL FAILED('x04cbf-labrow')
      CALL X04CBF('G', ' ', 2, 2, X, LD, ' ', 'Title', 'I', NAMES, 'I',
     +   NAMES, 5, 0, IFAIL)
      CALL FAILED('x04cbf-room')
      CALL X04CCF('?', 'N', 2, X, 'Title', IFAIL)
      CALL FAILED('x04ccf-uplo')
      CALL X04CCF('U', '?', 2, X, 'Title', IFAIL)
      CALL FAILED('x04ccf-diag')
      CALL X04CDF('?', 'N', 2, X, ' ', 'Title', 'I', NAMES, 'I', NAMES,
     +   80, 0, IFAIL)
      CALL FAILED('x04cdf-uplo')
      CALL X04CDF('U', 'N', 2, X, '?', 'Title', 'I', NAMES, 'I', NAMES,
     +   80, 0, IFAIL)
      CALL FAILED('x04cdf-form')
      CALL X04CDF('U', 'N', 2, X, ' ', 'Title', '?', NAMES, 'I', NAMES,
     +   80, 0, IFAIL)
      CALL FAILED('x04cdf-labrow')
      END

C     Probabilities and deviates at and beyond the ends of their ranges.
C     choices: nag-distributions nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION G01EAF, G01EBF, G01ECF, G01EDF, G01FAF, G01FBF,
     +   G01FCF, G01FDF
      CALL BEGIN('edges')
      CALL TRIED('g01eaf-tail', G01EAF('?', 1D0, IFAIL))
      CALL TRIED('g01ebf-df', G01EBF('L', 1D0, 0.5D0, IFAIL))
      CALL TRIED('g01ecf-tail', G01ECF('S', 1D0, 1D0, IFAIL))
      CALL TRIED('g01ecf-x', G01ECF('U', -1D0, 1D0, IFAIL))
      CALL TRIED('g01ecf-df', G01ECF('U', 1D0, 0D0, IFAIL))
      CALL TRIED('g01edf-f', G01EDF('U', -1D0, 1D0, 1D0, IFAIL))
      CALL TRIED('g01edf-df', G01EDF('U', 1D0, 1D0, 0D0, IFAIL))
      CALL G01EEF(2D0, 1D0, 1D0, 0D0, T, U, V, IFAIL)
      CALL TRIED('g01eef-x', T)
      CALL G01EEF(0.5D0, 2D6, 1D0, 0D0, T, U, V, IFAIL)
      CALL TRIED('g01eef-a', T)
      CALL G01EEF(0D0, 0.5D0, 1D0, 0D0, T, U, V, IFAIL)
      CALL TRIED('g01eef-pole', V)
      CALL TRIED('g01faf-p', G01FAF('C', 0D0, IFAIL))
      CALL TRIED('g01fbf-p', G01FBF('S', 1D0, 2D0, IFAIL))
      CALL TRIED('g01fbf-df', G01FBF('S', 0.5D0, 0.5D0, IFAIL))
      CALL TRIED('g01fcf-p', G01FCF(1D0, 1D0, IFAIL))
      CALL TRIED('g01fdf-df', G01FDF(0.5D0, 0D0, 1D0, IFAIL))
      CALL TRIED('approximated', G01FBF('U', 0.01D0, 7.5D0, IFAIL))
      CALL TRIED('overflow', G01FDF(0.99D0, 1D0, 0.01D0, IFAIL))
      CALL TRIED('underflow', G01FCF(1D-300, 1D0, IFAIL))
      CALL OVER0(1D0, T)
      CALL TRIED('infinite-df', G01EBF('L', 1D0, T, IFAIL))
      CALL OVER0(0D0, T)
      CALL TRIED('nan-x', G01EAF('L', T, IFAIL))
      CALL TRIED('nan-p', G01FAF('L', T, IFAIL))
      END

      SUBROUTINE TRIED(LABEL, V)
      CHARACTER*(*) LABEL
      DOUBLE PRECISION V
      CHARACTER*24 CODE
      CODE = 'code-' // LABEL
      CALL FAILED(CODE)
      CALL SHOWR(LABEL, V)
      END

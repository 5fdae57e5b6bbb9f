C     The distribution functions at and beyond the ends of their ranges.
C     choices: imsl-distributions
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DNORDF, DNORIN, DTDF, DCHIDF, DCHIIN, DFDF, DFIN,
     +   DBETDF
      CALL BEGIN('edges')
      CALL ERSET(0, 0, 0)
      CALL TRIED('p-of-one', DNORIN(1D0))
      CALL TRIED('few-df', DTDF(1D0, 0.5D0))
      CALL TRIED('negative-chsq', DCHIDF(-1D0, 2D0))
      CALL TRIED('negative-f', DFDF(-1D0, 2D0, 2D0))
      CALL TRIED('beta-at-one', DBETDF(1D0, 2D0, 2D0))
      CALL TRIED('approximated', DCHIIN(0.01D0, 45D0))
      CALL TRIED('overflow', DFIN(0.99D0, 1D0, 0.01D0))
      CALL TRIED('underflow', DCHIIN(1D-300, 1D0))
      CALL OVER0(1D0, T)
      CALL TRIED('infinite-df', DTDF(1D0, T))
      CALL OVER0(0D0, T)
      CALL TRIED('nan-x', DNORDF(T))
      CALL TRIED('nan-p', DNORIN(T))
      END

      SUBROUTINE TRIED(LABEL, V)
      CHARACTER*(*) LABEL
      DOUBLE PRECISION V
      CHARACTER*24 CODE
      CODE = 'code-' // LABEL
      CALL STATE(CODE)
      CALL SHOWR(LABEL, V)
      END

      INCLUDE 'imsl.f'

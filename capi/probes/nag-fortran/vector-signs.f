C     Only the signs of loadings and of canonical coefficients.
C     choices: nag-vector-signs
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER ISZ(4), ING(8)
      DATA ISZ /1, 1, -1, -1/, ING /1, 2, 1, 1, 3, 1, 2, 1/
      CALL TABLE(1, 0D0)
      CALL G03AAF('V', 'E', 'U', N, M, X, LD, KVAR, STD, W, M, S, LD, R,
     +   LD, CNT, LD, WK, IFAIL)
      CALL SIGNS('g03aaf', M)
      CALL G03ACF('U', N, M, X, LD, KVAR, M, ING, 3, W, IV, CNT, LD, S,
     +   LD, NC, R, LD, 0D0, NM, WK, 2000, IFAIL)
      CALL SIGNS('g03acf', 2)
      CALL G03ADF('U', N, M, X, LD, ISZ, 2, 2, W, S, LD, NC, R, LD, 2,
     +   CNT, LD, 0D0, WK, 2000, IFAIL)
      CALL SIGNS('g03adf', 2)
      END

      SUBROUTINE SIGNS(NAME, COLS)
      CHARACTER*(*) NAME
      INTEGER COLS
      INCLUDE 'probe.inc'
      CALL FAILED(NAME)
      DO 10 J = 1, COLS
         IV(J) = NINT(SIGN(1D0, R(1,J)))
   10 CONTINUE
      CALL SHOWIV(NAME, IV, COLS)
      END

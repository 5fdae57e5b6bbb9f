C     The options, weights and errors of G03AAF, G03ACF and G03ADF.
C     choices: nag-components nag-canonical
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL FRESH('correlations', 0D0)
      CALL PRINCO('C', 'Z', 'U', 4)
      CALL FRESH('standardised', 0D0)
      CALL PRINCO('S', 'S', 'U', 4)
      CALL FRESH('sums', 0D0)
      CALL PRINCO('U', 'U', 'U', 4)
      CALL FRESH('weighted', 0D0)
      W(3) = 0
      CALL PRINCO('V', 'E', 'W', 4)
      CALL GROUPS('W', 3)
      CALL PAIRS('W')
      CALL FRESH('variances', 0D0)
      CALL GROUPS('V', 3)
      CALL FRESH('empty-group', 0D0)
      CALL GROUPS('U', 4)
      CALL FRESH('bad-weight', 0D0)
      W(1) = -1
      CALL EACH('W')
      CALL FRESH('few-cases', 0D0)
      N = 4
      CALL EACH('U')
      CALL FRESH('perfect', 0D0)
      DO 10 I = 1, N
         X(I,1) = X(I,5)
         X(I,4) = X(I,5)
   10 CONTINUE
      CALL GROUPS('U', 3)
      CALL PAIRS('U')
      CALL FRESH('constant', 0D0)
      DO 20 I = 1, N
         X(I,4) = 2
   20 CONTINUE
      CALL PRINCO('C', 'E', 'U', 3)
      CALL FRESH('nan', 0D0)
      CALL OVER0(0D0, X(2,1))
      CALL EACH('U')
      END

      SUBROUTINE EACH(WEIGHT)
      CHARACTER*1 WEIGHT
      CALL PRINCO('V', 'E', WEIGHT, 4)
      CALL GROUPS(WEIGHT, 3)
      CALL PAIRS(WEIGHT)
      END

      SUBROUTINE PRINCO(MATRIX, SCORES, WEIGHT, RANK)
      CHARACTER*1 MATRIX, SCORES, WEIGHT
      INTEGER RANK
      INCLUDE 'probe.inc'
      DO 10 J = 1, M
         STD(J) = J
   10 CONTINUE
      CALL G03AAF(MATRIX, SCORES, WEIGHT, N, M, X, LD, KVAR, STD, W, M,
     +   S, LD, R, LD, CNT, LD, WK, IFAIL)
      IF (IFAIL.EQ.0) THEN
         CALL SHOWV('s', STD, M)
         CALL SHOWM('components', S, M, 5)
C        The vendor's p-values may be approximate.
         CALL SHOWI('per-mille', NINT(1000 * S(1,6)))
         CALL TURNED('p', M, 'v', N, RANK)
      END IF
      CALL FAILED('g03aaf')
      END

      SUBROUTINE GROUPS(WEIGHT, NG)
      CHARACTER*1 WEIGHT
      INTEGER NG, ING(8)
      INCLUDE 'probe.inc'
      DATA ING /1, 2, 1, 1, 3, 1, 2, 1/
      CNT(NG,1) = -7
      CNT(NG,2) = -7
      CALL G03ACF(WEIGHT, N, M, X, LD, KVAR, M, ING, NG, W, IV, CNT, LD,
     +   S, LD, NC, R, LD, 0D0, NM, WK, 2000, IFAIL)
      IF (IFAIL.EQ.0) THEN
         CALL SHOWIV('nig', IV, NG)
         CALL SHOWI('ncv', NC)
         CALL SHOWM('variates', S, 2, 5)
         CALL TURNED('coefficients', M, 'cvm', NG, 2)
      END IF
      CALL FAILED('g03acf')
      END

      SUBROUTINE PAIRS(WEIGHT)
      CHARACTER*1 WEIGHT
      INTEGER ISZ(4)
      INCLUDE 'probe.inc'
      DATA ISZ /1, 1, -1, -1/
      CALL G03ADF(WEIGHT, N, M, X, LD, ISZ, 2, 2, W, S, LD, NC, R, LD,
     +   2, CNT, LD, 0D0, WK, 2000, IFAIL)
      IF (IFAIL.EQ.0) THEN
         CALL SHOWM('pairs', S, 2, 5)
         CALL TURNED('cvx', 2, 'cvy', 2, 2)
      END IF
      CALL FAILED('g03adf')
      END
      INCLUDE 'turned.f'

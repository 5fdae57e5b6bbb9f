C     Principal components and canonical analysis, apart from signs.
C     exact: multivariate
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      INTEGER ISZ(4), ING(8)
      DATA ISZ /1, 1, -1, -1/
      DO 20 K = 1, 2
         CALL TABLE(K, 0D0)
         DO 10 I = 1, N
            ING(I) = NINT(X(I,5))
   10    CONTINUE
         CALL G03AAF('V', 'E', 'U', N, M, X, LD, KVAR, STD, W, M, S, LD,
     +      R, LD, CNT, LD, WK, IFAIL)
         CALL FAILED('g03aaf')
         CALL SHOWM('components', S, M, 5)
         CALL TURNED('p', M, 'v', N, M)
         CALL G03ACF('U', N, M, X, LD, KVAR, M, ING, 3, W, IV, CNT, LD,
     +      S, LD, NC, R, LD, 0D0, NM, WK, 2000, IFAIL)
         CALL FAILED('g03acf')
         CALL SHOWIV('nig', IV, 3)
         CALL SHOWI('irankx', NM)
         CALL SHOWM('variates', S, 2, 5)
         CALL TURNED('coefficients', M, 'cvm', 3, 2)
         CALL G03ADF('U', N, M, X, LD, ISZ, 2, 2, W, S, LD, NC, R, LD,
     +      2, CNT, LD, 0D0, WK, 2000, IFAIL)
         CALL FAILED('g03adf')
         CALL SHOWI('ncv', NC)
         CALL SHOWM('pairs', S, 2, 5)
         CALL TURNED('cvx', 2, 'cvy', 2, 2)
   20 CONTINUE
      END
      INCLUDE 'turned.f'

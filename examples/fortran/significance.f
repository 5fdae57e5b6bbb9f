C     Correlations with NAG, each with its two-sided p-value and a 95%
C     interval by Fisher's transformation. The data are made up.
      PROGRAM SIGNIF
      INTEGER N, M
      PARAMETER (N=10, M=3)
      DOUBLE PRECISION X(N,M), XBAR(M), STD(M), SSP(M,M), R(M,M)
      DOUBLE PRECISION DF, T, P, Z, HALF, G01EBF, G01FAF
      INTEGER I, J, IFAIL
      EXTERNAL G02BAF, G01EBF, G01FAF
      DATA X /158, 162, 165, 168, 170, 173, 176, 180, 183, 190,
     +        54, 61, 57, 66, 64, 75, 69, 82, 77, 91,
     +        72, 65, 80, 70, 62, 77, 68, 74, 60, 66/

      IFAIL = 0
      CALL G02BAF(N, M, X, N, XBAR, STD, SSP, M, R, M, IFAIL)
      DF = N - 2
      HALF = G01FAF('C', 0.95D0, IFAIL) / SQRT(N - 3D0)
      WRITE (*, '(A)') ' Pair        r         p      95% interval'
      DO 20 I = 1, M - 1
         DO 10 J = I + 1, M
            T = R(I,J) * SQRT(DF / (1 - R(I,J)**2))
            P = G01EBF('S', T, DF, IFAIL)
            Z = ATANH(R(I,J))
            WRITE (*, '(I2,I3,F9.4,F10.6,2F9.4)') I, J, R(I,J), P,
     +         TANH(Z - HALF), TANH(Z + HALF)
   10    CONTINUE
   20 CONTINUE
      END

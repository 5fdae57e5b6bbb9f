C     MXTXF, CHFAC and RSTEP by position, in both precisions. Each
C     matrix has a row of padding, and results replace their inputs.
      PROGRAM STEPS
      REAL X(5,3), A(4,3), R(4,3), SCALE(3), HIST(3), AOV(14), COEF(3,5)
      DOUBLE PRECISION DX(5,3), DA(4,3), DR(4,3), DSCALE(3), DHIST(3),
     +   DAOV(14), DCOEF(3,5)
      INTEGER LEVEL(3), IRANK, IEND, I, J
      DATA X /1, 1, 1, 1, 9,  1, -1, 1, -1, 9,  3, 3, 1, 1, 9/
      DATA DX /1, 1, 1, 1, 9,  1, -1, 1, -1, 9,  3, 3, 1, 1, 9/
      DATA A, R, AOV, COEF /53*9/, DA, DR, DAOV, DCOEF /53*9/
      DATA LEVEL /1, 1, -1/

      CALL MXTXF(4, 3, X, 5, 3, A, 4)
      CALL CHFAC(3, A, 4, 1E-5, IRANK, R, 4)
      PRINT 10, A, R, REAL(IRANK)
      CALL RSTEP(0, 3, A, 4, LEVEL, 0, -1, -1, 11, 0.05, 0.1, 1E-5, 0,
     +   SCALE, HIST, IEND, AOV, COEF, 3, A, 4)
      PRINT 10, SCALE, HIST, REAL(IEND), AOV,
     +   ((COEF(I,J), J = 1, 5), I = 1, 3), A

      CALL DMXTXF(4, 3, DX, 5, 3, DA, 4)
      CALL DCHFAC(3, DA, 4, 1D-9, IRANK, DR, 4)
      PRINT 10, DA, DR, REAL(IRANK)
      CALL DRSTEP(0, 3, DA, 4, LEVEL, 0, -1, -1, 11, 0.05D0, 0.1D0,
     +   1D-9, 0, DSCALE, DHIST, IEND, DAOV, DCOEF, 3, DA, 4)
      PRINT 10, DSCALE, DHIST, REAL(IEND), DAOV,
     +   ((DCOEF(I,J), J = 1, 5), I = 1, 3), DA
   10 FORMAT (10F10.5)
      END

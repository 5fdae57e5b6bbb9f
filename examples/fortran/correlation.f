C     Weighted correlations: G02BUF forms the sums of products, G02BWF
C     scales them in place, X04CCF prints the packed triangle.
C     The data, and the table in correlation.expected, are those of the
C     example for G02BWF in the NAG Library manual, Mark 30.1.
C
C     gfortran correlation.f $(corrshim config --fflags --flibs)
      PROGRAM CORREL
      INTEGER NOBS, NVAR, LD
      PARAMETER (NOBS=3, NVAR=3, LD=12)
      DOUBLE PRECISION OBS(LD,NVAR), W(NOBS), TOTAL, AVG(NVAR)
      DOUBLE PRECISION TRI(NVAR*(NVAR+1)/2)
      INTEGER I, J, IFAIL
      EXTERNAL G02BUF, G02BWF, X04CCF
      DATA W /0.13D0, 1.307D0, 0.37D0/
      DATA ((OBS(I,J), J=1,NVAR), I=1,NOBS)
     +     /9.1231D0, 3.7011D0, 4.5230D0,
     +      0.9310D0, 0.0900D0, 0.8870D0,
     +      0.0009D0, 0.0099D0, 0.0999D0/
C
      WRITE (6,'(1X,A/)') 'G02BWF Example Program Results'
C     With IFAIL = 0 an error stops the program.
      IFAIL = 0
      CALL G02BUF('M', 'W', NOBS, NVAR, OBS, LD, W, TOTAL, AVG, TRI,
     +            IFAIL)
C     With -1 it returns, since the results are of use after a warning.
      IFAIL = -1
      CALL G02BWF(NVAR, TRI, IFAIL)
      IF (IFAIL.NE.0 .AND. IFAIL.NE.2) STOP 1
      IFAIL = 0
      CALL X04CCF('Upper', 'Non-unit', NVAR, TRI, 'Correlation matrix',
     +            IFAIL)
      END

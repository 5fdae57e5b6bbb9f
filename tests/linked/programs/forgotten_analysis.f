C     IDO = 0 ends the analysis that was finished in the same COV, even
C     if it leaves the same bits there. Prints IERCD after each step.
      PROGRAM FORGET
      DOUBLE PRECISION X(3), Y(3), XMEAN(1), COV(1), SUMWT
      INTEGER INCD(1), NOBS, NMISS, IERCD, I, CODES(5), IDO(5), NROW(5)
      DATA X /1, 2, 3/, Y /11, 12, 13/
      DATA IDO /1, 3, 0, 3, 0/, NROW /3, 0, 3, 0, 3/
      CALL ERSET (0, 0, 0)
      DO 10 I = 1, 5
         IF (I.EQ.3) X = Y
         CALL DCORVC (IDO(I), NROW(I), 1, X, 3, 0, 0, 0, 0, XMEAN, COV,
     &                1, INCD, 1, NOBS, NMISS, SUMWT)
         CODES(I) = IERCD()
   10 CONTINUE
      WRITE (6, '(5I3, F5.1)') CODES, XMEAN
      END

C     Each random-number routine in Fortran 77, from the published seed.
      PROGRAM RANDOM
      REAL R(3), RSIG(3,2), RV(3,2), RNUNF, RNNOF
      DOUBLE PRECISION D(3), DSIG(3,2), DV(3,2), DRNUNF, DRNNOF
      INTEGER IR(10), ISEED
      DATA RSIG /2, 9, 9, 1, 3, 9/, DSIG /2, 9, 9, 1, 3, 9/
      DATA RV /6*-7/, DV /6*-7/
      CALL RNOPT(1)
      CALL RNSET(123457)
      CALL RNUN(2, R)
      CALL DRNUN(1, D)
      R(3) = RNUNF()
      D(2) = DRNUNF()
      CALL RNGET(ISEED)
      PRINT 9, R(1), R(2), D(1), R(3), D(2), DBLE(ISEED)
      CALL RNSET(123457)
      CALL RNNOR(2, R)
      CALL DRNNOR(1, D)
      R(3) = RNNOF()
      D(2) = DRNNOF()
      PRINT 9, R(1), R(2), D(1), R(3), D(2)
      CALL RNEXP(1, R)
      CALL DRNEXP(1, D)
      PRINT 9, R(1), D(1)
      CALL RNUND(3, 6, IR)
      PRINT *, IR(1), IR(2), IR(3)
      CALL RNPER(10, IR)
      PRINT *, IR
      CALL RNNOA(3, R)
      CALL DRNNOA(3, D)
      PRINT 9, R, D
      CALL RNMVN(2, 2, RSIG, 3, RV, 3)
      CALL DRNMVN(2, 2, DSIG, 3, DV, 3)
      PRINT 9, RV, DV
      CALL RNOPT(7)
      PRINT *, 0
    9 FORMAT (1P, 3E26.17)
      END

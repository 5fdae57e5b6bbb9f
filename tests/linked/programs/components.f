C     G03AAF, G03ACF, G03ADF and F01ZAF under every name, without
C     interfaces. Each array is as small as the manual allows.
      PROGRAM MULTI
      DOUBLE PRECISION X(5,2), E(2,6), P(2,2), V(5,2), E1(1,6), CVM(2),
     +   CVX(1), CVY(1), NONE(1), SW, MEAN(2), R(3), A(3,2)
      REAL SX(5,2), SE(2,6), SP(2,2), SE1(1,6), SCVM(2), SCVX(1),
     +   SCVY(1), SNONE(1), SR(3), SA(2,2)
      INTEGER BOTH(2), FIRST(2), SIDES(2), ING(5), NIG(2), NCV, IRANK,
     +   IFAIL
      DATA X /1, 2, 3, 4, 5, 2, 1, 4, 3, 5/, NONE /-1/, A /6*9/
      DATA SX /1, 2, 3, 4, 5, 2, 1, 4, 3, 5/, SNONE /-1/
      DATA BOTH /1, 1/, FIRST /1, 0/, SIDES /1, -1/, SA /1, 2, 3, 4/
      DATA ING /1, 1, 2, 2, 2/
      IFAIL = 0

      CALL G03ACF('U', 5, 2, X, 5, FIRST, 1, ING, 2, NONE, NIG, CVM, 2,
     +   E1, 1, NCV, CVX, 1, 0D0, IRANK, NONE, 1, IFAIL)
      PRINT 20, NCV, IRANK, NIG, E1, CVX, CVM
      CALL G03ACE('U', 5, 2, SX, 5, FIRST, 1, ING, 2, SNONE, NIG, SCVM,
     +   2, SE1, 1, NCV, SCVX, 1, 0E0, IRANK, SNONE, 1, IFAIL)
      PRINT 20, NCV, IRANK, NIG, SE1, SCVX, SCVM
      CALL NAGF_MV_CANON_VAR('Unweighted', 5, 2, X, 5, FIRST, 1, ING, 2,
     +   NONE, NIG, CVM, 2, E1, 1, NCV, CVX, 1, 0D0, IRANK, NONE, 1,
     +   IFAIL)
      PRINT 20, NCV, IRANK, NIG, E1, CVX, CVM

      CALL G03ADF('U', 5, 2, X, 5, SIDES, 1, 1, NONE, E1, 1, NCV, CVX,
     +   1, 1, CVY, 1, 0D0, NONE, 1, IFAIL)
      PRINT 10, E1, CVX, CVY
      CALL G03ADE('U', 5, 2, SX, 5, SIDES, 1, 1, SNONE, SE1, 1, NCV,
     +   SCVX, 1, 1, SCVY, 1, 0E0, SNONE, 1, IFAIL)
      PRINT 10, SE1, SCVX, SCVY
      CALL NAGF_MV_CANON_CORR('U', 5, 2, X, 5, SIDES, 1, 1, NONE, E1, 1,
     +   NCV, CVX, 1, 1, CVY, 1, 0D0, NONE, 1, IFAIL)
      PRINT 10, E1, CVX, CVY

      CALL G03AAF('V', 'E', 'U', 5, 2, X, 5, BOTH, NONE, NONE, 2, E, 2,
     +   P, 2, V, 5, NONE, IFAIL)
      PRINT 10, E, P, V(1,1), V(1,2)
C     The scores take the place of the data.
      CALL G03AAE('V', 'E', 'U', 5, 2, SX, 5, BOTH, SNONE, SNONE, 2, SE,
     +   2, SP, 2, SX, 5, SNONE, IFAIL)
      PRINT 10, SE, SP, SX(1,1), SX(1,2)
      CALL NAGF_MV_PRIN_COMP('v', 'e', 'u', 5, 2, X, 5, BOTH, NONE,
     +   NONE, 2, E, 2, P, 2, V, 5, NONE, IFAIL)
      PRINT 10, E, P, V(1,1), V(1,2)

      CALL G02BUF('M', 'U', 5, 2, X, 5, NONE, SW, MEAN, R, IFAIL)
      CALL F01ZAF('Unpack', 'Upper', 'N', 2, A, 3, R, IFAIL)
      PRINT 10, A
      CALL G02BWF(2, R, IFAIL)
      CALL NAGF_MATOP_REAL_TRI_PACK('U', 'U', 'N', 2, A, 3, R, IFAIL)
      PRINT 10, A
      CALL F01ZAE('P', 'L', 'U', 2, SA, 2, SR, IFAIL)
      PRINT 10, SR, SNONE, NONE
   10 FORMAT (18F7.2)
   20 FORMAT (4I2, 9F7.2)
      END

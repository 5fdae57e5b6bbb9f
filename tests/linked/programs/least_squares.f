C     RLSE, RLINE and G02DAF under every name, without interfaces.
      PROGRAM FITS
      DOUBLE PRECISION X(5,2), Y(4), W(4), B(3), T(2), STAT(12), SE(3),
     +   COV(6), RES(4), H(4), Q(5,4), P(15), WK(19)
      REAL SX(5,2), SY(4), SW(4), SB(3), ST(2), SSTAT(12), SSE(3),
     +   SCOV(6), SRES(4), SH(4), SQ(5,4), SP(15), SWK(19)
      INTEGER ISX(2), IDF, IRANK, IFAIL
      LOGICAL SVD
      DATA X /0, 1, 0, 1, 99, 0, 0, 1, 1, 99/, Y /1, 2, 4, 7/
      DATA SX /0, 1, 0, 1, 99, 0, 0, 1, 1, 99/, SY /1, 2, 4, 7/
      DATA W /4*4/, SW /4*4/, ISX /1, 1/
      CALL DRLSE(4, Y, 2, X, 5, 1, B, T(1), T(2))
      PRINT 10, B, T
      CALL RLSE(4, SY, 2, SX, 5, 1, SB, ST(1), ST(2))
      PRINT 10, SB, ST
      CALL DRLINE(4, X(1,2), Y, T(1), T(2), STAT)
      PRINT 10, T, STAT
      CALL RLINE(4, SX(1,2), SY, ST(1), ST(2), SSTAT)
      PRINT 10, ST, SSTAT
      IFAIL = 0
      SVD = .TRUE.
      CALL G02DAF('M', 'W', 4, X, 5, 2, ISX, 3, Y, W, T(1), IDF, B, SE,
     +   COV, RES, H, Q, 5, SVD, IRANK, P, 1D-6, WK, IFAIL)
      PRINT 20, SVD, IRANK, IDF, T(1), B, SE, RES, H
      CALL G02DAE('M', 'W', 4, SX, 5, 2, ISX, 3, SY, SW, ST(1), IDF, SB,
     +   SSE, SCOV, SRES, SH, SQ, 5, SVD, IRANK, SP, 1E-6, SWK, IFAIL)
      PRINT 20, SVD, IRANK, IDF, ST(1), SB, SSE, SRES, SH
C     The first column becomes 1 less the second.
      X(1,1) = 1
      X(4,1) = 0
      CALL NAGF_CORREG_LINREGM_FIT('M', 'U', 4, X, 5, 2, ISX, 3, Y, W,
     +   T(1), IDF, B, SE, COV, RES, H, Q, 5, SVD, IRANK, P, 1D-6, WK,
     +   IFAIL)
      PRINT 20, SVD, IRANK, IDF, T(1), B
   10 FORMAT (14F6.2)
   20 FORMAT (L1, 2I2, 15F6.2)
      END

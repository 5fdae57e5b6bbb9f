C     G02HKF, G02HLF and G02HMF under every name, without interfaces,
C     on the published case. RUSER(3) counts the calls of UCV.
      PROGRAM ROBUST
      DOUBLE PRECISION X(11,3), COV(6), A(6), WT(10), TH(3), WK(22),
     +   RUSER(3)
      REAL SX(11,3), SCOV(6), SA(6), SWT(10), STH(3), SWK(22), SUSER(2)
      INTEGER NIT, IFAIL, I, J, K
      EXTERNAL SLOPES, PLAIN, SSLOPE, SPLAIN
      DATA X /3.4D0, 6.4D0, 4.9D0, 7.3D0, 8.8D0, 8.4D0, 5.3D0, 2.7D0,
     +   6.1D0, 5.3D0, 99D0, 6.9D0, 2.5D0, 5.5D0, 1.9D0, 3.6D0, 1.3D0,
     +   3.1D0, 8.1D0, 3D0, 2.2D0, 99D0, 12.2D0, 15.1D0, 14.2D0, 18.2D0,
     +   11.7D0, 17.9D0, 15D0, 7.7D0, 21.9D0, 13.9D0, 99D0/
      DATA RUSER /4, 2, 0/, SUSER /4, 2/
      DO 30 K = 1, 9
         DO 20 J = 1, 3
            DO 10 I = 1, 11
               SX(I,J) = REAL(X(I,J))
               IF (I.LE.J) A(J*(J-1)/2+I) = I / J
               IF (I.LE.J) SA(J*(J-1)/2+I) = REAL(I / J)
   10       CONTINUE
            TH(J) = 0
            STH(J) = 0
   20    CONTINUE
         IFAIL = 0
         IF (K.EQ.1) CALL G02HKF(10, 3, X, 11, 0.1D0, COV, TH, 100, 0,
     +      5D-5, NIT, WK, IFAIL)
         IF (K.EQ.2) CALL G02HLF(SLOPES, RUSER, 1, 10, 3, X, 11, COV, A,
     +      WT, TH, 0.9D0, 0.9D0, 50, 0, 5D-5, NIT, WK, IFAIL)
         IF (K.EQ.3) CALL G02HMF(PLAIN, RUSER, 1, 10, 3, X, 11, COV, A,
     +      WT, TH, 0.9D0, 0.9D0, 50, 0, 5D-5, NIT, WK, IFAIL)
         IF (K.EQ.4) CALL NAGF_CORREG_ROBUSTM_CORR_HUBER(10, 3, X, 11,
     +      0.1D0, COV, TH, 100, 0, 5D-5, NIT, WK, IFAIL)
         IF (K.EQ.5) CALL NAGF_CORREG_ROBUSTM_CORR_USER_DERIV(SLOPES,
     +      RUSER, 1, 10, 3, X, 11, COV, A, WT, TH, 0.9D0, 0.9D0, 50, 0,
     +      5D-5, NIT, WK, IFAIL)
         IF (K.EQ.6) CALL NAGF_CORREG_ROBUSTM_CORR_USER(PLAIN, RUSER, 1,
     +      10, 3, X, 11, COV, A, WT, TH, 0.9D0, 0.9D0, 50, 0, 5D-5,
     +      NIT, WK, IFAIL)
         IF (K.EQ.7) CALL G02HKE(10, 3, SX, 11, 0.1, SCOV, STH, 100, 0,
     +      5E-5, NIT, SWK, IFAIL)
         IF (K.EQ.8) CALL G02HLE(SSLOPE, SUSER, 1, 10, 3, SX, 11, SCOV,
     +      SA, SWT, STH, 0.9, 0.9, 50, 0, 5E-5, NIT, SWK, IFAIL)
         IF (K.EQ.9) CALL G02HME(SPLAIN, SUSER, 1, 10, 3, SX, 11, SCOV,
     +      SA, SWT, STH, 0.9, 0.9, 50, 0, 5E-5, NIT, SWK, IFAIL)
         IF (K.LE.6) PRINT 40, NIT, COV, TH
         IF (K.GT.6) PRINT 40, NIT, SCOV, STH
   30 CONTINUE
      IF (RUSER(3).LT.10*2*(25+34)) PRINT *, 'RUSER was not passed on'
C     A negative weight.
      RUSER(2) = -2
      IFAIL = 1
      CALL G02HMF(PLAIN, RUSER, 1, 10, 3, X, 11, COV, A, WT, TH, 0.9D0,
     +   0.9D0, 50, 0, 5D-5, NIT, WK, IFAIL)
      PRINT 40, IFAIL
   40 FORMAT (I3, 9F12.7)
      END

      SUBROUTINE PLAIN(T, RUSER, U, W)
      DOUBLE PRECISION T, RUSER(3), U, W
      U = RUSER(1) / MAX(T * T, RUSER(1))
      W = RUSER(2) / MAX(T, RUSER(2))
      RUSER(3) = RUSER(3) + 1
      END

      SUBROUTINE SLOPES(T, RUSER, U, UD, W, WD)
      DOUBLE PRECISION T, RUSER(3), U, UD, W, WD
      CALL PLAIN(T, RUSER, U, W)
      UD = 0
      WD = 0
      IF (U.LT.1) UD = -2 * U / T
      IF (W.LT.1) WD = -W / T
      END

      SUBROUTINE SPLAIN(T, RUSER, U, W)
      REAL T, RUSER(2), U, W
      U = RUSER(1) / MAX(T * T, RUSER(1))
      W = RUSER(2) / MAX(T, RUSER(2))
      END

      SUBROUTINE SSLOPE(T, RUSER, U, UD, W, WD)
      REAL T, RUSER(2), U, UD, W, WD
      CALL SPLAIN(T, RUSER, U, W)
      UD = 0
      WD = 0
      IF (U.LT.1) UD = -2 * U / T
      IF (W.LT.1) WD = -W / T
      END

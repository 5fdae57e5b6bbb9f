C     G13ACF, G13BCF, G13DMF, ACF and PACF, under every name.
      PROGRAM SERIAL
      DOUBLE PRECISION X(4), Y(4), W(3,4), AC(0:2), ACV(0:2), SE(2),
     +   P(6), R0(3,2), R(3,3,2), XMEAN
      REAL XS(4), YS(4), WS(2,4), ACS(0:2), ACVS(0:2), PS(6), R0S(2,2),
     +   RS(2,2), XMEANS
      INTEGER IFAIL, NVL
      DATA X /2, 0, 1, 1/, Y /0, 3, -3, 0/, AC /1, 0.5D0, 0.625D0/
      DATA XS /2, 0, 1, 1/, YS /0, 3, -3, 0/, ACS /1, 0.5, 0.625/
      DATA W /2, 0, 9, 0, 3, 9, 1, -3, 9, 1, 0, 9/, R0 /6*9/, R /18*9/
      DATA WS /2, 0, 0, 3, 1, -3, 1, 0/
      IFAIL = 0
      CALL G13ACF(AC(1), 2, 2, P, P(3), P(5), NVL, IFAIL)
      WRITE (6, 10) NVL, P
      CALL NAGF_TSA_UNI_AUTOCORR_PART(AC(1), 2, 1, P, P(2), P(3), NVL,
     +   IFAIL)
      CALL G13ACE(ACS(1), 2, 1, PS, PS(2), PS(3), NVL, IFAIL)
      WRITE (6, 10) NVL, P(2), PS(2)
      CALL G13BCF(X, Y, 4, 2, P(1), P(2), P(3), P(5), IFAIL)
      WRITE (6, 10) IFAIL, P(1), P(2), P(3), P(4), P(5)
      CALL NAGF_TSA_MULTI_XCORR(Y, X, 4, 1, P(1), P(2), P(3), P(4),
     +   IFAIL)
      CALL G13BCE(XS, YS, 4, 1, PS(1), PS(2), PS(3), PS(4), IFAIL)
      WRITE (6, 10) IFAIL, P(1), PS(3)
      CALL G13DMF('Variance', 2, 4, 2, W, 3, P, R0, R, IFAIL)
      WRITE (6, 10) IFAIL, P(1), R0
      WRITE (6, 10) IFAIL, R(1,1,1), R(1,2,1), R(2,2,1), R(1,2,2),
     +   R(3,1,1), R(1,3,1), R(3,2,2)
      CALL NAGF_TSA_MULTI_CORRMAT_CROSS('r', 2, 4, 1, W, 3, P, R0, R,
     +   IFAIL)
      CALL G13DME('R', 2, 4, 1, WS, 2, PS, R0S, RS, IFAIL)
      WRITE (6, 10) IFAIL, R0(1,1), R(1,2,1), R0S(2,1), RS(1,2)
      CALL DPACF(2, AC, P)
      CALL PACF(2, ACS, PS)
      WRITE (6, 10) 2, P(1), P(2), PS(1), PS(2)
      CALL DACF(4, X, 1, 1, 1, XMEAN, 1, ACV, AC, SE)
      WRITE (6, 10) 1, XMEAN, ACV(0), ACV(1), AC, SE(1)
C     The literal lies in memory that cannot be written.
      CALL DACF(4, X, 0, 2, 0, 0D0, 2, ACV, AC, SE)
      WRITE (6, 10) 2, ACV(0), AC(2), SE
      PS(1) = 9
      CALL ACF(4, XS, 0, 0, 1, XMEANS, 1, ACVS, ACS, PS)
      WRITE (6, 10) 1, XMEANS, ACS(1), PS(1)
   10 FORMAT (I2, 7F8.4)
      END

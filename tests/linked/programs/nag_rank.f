C     G02BNF to G02BSF under every name. The first five cases have
C     Spearman's 0.8 and Kendall's 0.6, and the sixth has a gap.
      PROGRAM RANK
      DOUBLE PRECISION X(7,2), RR(3,2), CNT(3,2), XM(2), W1(6), W2(6)
      REAL SX(7,2), SR(3,2), SC(3,2), SM(2), V1(6), V2(6)
      INTEGER MISS(2), IN(6), KA(6), KB(6), KC(6), KD(6), NC, IFAIL
      COMMON /ALL/ X, RR, CNT, SX, SR, SC, IN, NC, IFAIL
      DATA MISS /0, 1/, XM /0D0, 0.99D0/, SM /0.0, 0.99/
      CALL FRESH
      CALL G02BNF(5, 2, X, 7, 0, RR, 3, KA, KB, W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL G02BPF(6, 2, X, 7, MISS, XM, 0, RR, 3, NC, IN, KA, KB, KC,
     +            W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL G02BQF(5, 2, X, 7, -1, RR, 3, KA, KB, W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL G02BRF(6, 2, X, 7, MISS, XM, 1, RR, 3, NC, IN, KA, KB, KC,
     +            W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL G02BSF(6, 2, X, 7, MISS, XM, 0, RR, 3, NC, CNT, 3, KA, KB,
     +            KC, KD, W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
C
      CALL NAGF_CORREG_COEFFS_KSPEARMAN_OVERWRITE(5, 2, X, 7, 0, RR, 3,
     +     KA, KB, W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL NAGF_CORREG_COEFFS_KSPEARMAN_MISS_CASE_OVERWRITE(6, 2, X, 7,
     +     MISS, XM, 0, RR, 3, NC, IN, KA, KB, KC, W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL NAGF_CORREG_COEFFS_KSPEARMAN(5, 2, X, 7, -1, RR, 3, KA, KB,
     +     W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL NAGF_CORREG_COEFFS_KSPEARMAN_MISS_CASE(6, 2, X, 7, MISS, XM,
     +     1, RR, 3, NC, IN, KA, KB, KC, W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
      CALL NAGF_CORREG_COEFFS_KSPEARMAN_MISS_PAIR(6, 2, X, 7, MISS, XM,
     +     0, RR, 3, NC, CNT, 3, KA, KB, KC, KD, W1, W2, IFAIL)
      CALL SHOW(X, RR, CNT)
C
      CALL G02BNE(5, 2, SX, 7, 0, SR, 3, KA, KB, V1, V2, IFAIL)
      CALL SHOW(DBLE(SX), DBLE(SR), DBLE(SC))
      CALL G02BPE(6, 2, SX, 7, MISS, SM, 0, SR, 3, NC, IN, KA, KB, KC,
     +            V1, V2, IFAIL)
      CALL SHOW(DBLE(SX), DBLE(SR), DBLE(SC))
      CALL G02BQE(5, 2, SX, 7, -1, SR, 3, KA, KB, V1, V2, IFAIL)
      CALL SHOW(DBLE(SX), DBLE(SR), DBLE(SC))
      CALL G02BRE(6, 2, SX, 7, MISS, SM, 1, SR, 3, NC, IN, KA, KB, KC,
     +            V1, V2, IFAIL)
      CALL SHOW(DBLE(SX), DBLE(SR), DBLE(SC))
      CALL G02BSE(6, 2, SX, 7, MISS, SM, 0, SR, 3, NC, SC, 3, KA, KB,
     +            KC, KD, V1, V2, IFAIL)
      CALL SHOW(DBLE(SX), DBLE(SR), DBLE(SC))
      END
C
      SUBROUTINE FRESH
      DOUBLE PRECISION X(14), RR(6), CNT(6), GIVEN(14)
      REAL SX(14), SR(6), SC(6)
      INTEGER IN(6), NC, IFAIL
      COMMON /ALL/ X, RR, CNT, SX, SR, SC, IN, NC, IFAIL
      DATA GIVEN /10D0, 20D0, 30D0, 40D0, 50D0, 60D0, 9D0,
     +            22D0, 11D0, 44D0, 33D0, 55D0, 0.99D0, 9D0/
      X = GIVEN
      SX = REAL(GIVEN)
      RR = 9
      SR = 9
      CNT = 9
      SC = 9
      IN = 9
      NC = 9
      IFAIL = -1
      END
C
      SUBROUTINE SHOW(A, R, C)
      DOUBLE PRECISION A(7,2), R(6), C(6), X(14), RR(6), CNT(6)
      REAL SX(14), SR(6), SC(6)
      INTEGER IN(6), NC, IFAIL, I
      COMMON /ALL/ X, RR, CNT, SX, SR, SC, IN, NC, IFAIL
      WRITE (6,'(I1,6F5.2,7I3,I2,2(1X,6I1))') IFAIL, R,
     +      (NINT(A(I,2)), I = 1, 7), NC, IN, NINT(C)
      CALL FRESH
      END

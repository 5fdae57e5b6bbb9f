C     The manual's example by the single-precision names, then by the
C     long ones. Each part prints the packed and the full matrix.
      PROGRAM NAMES
      REAL X(3,3), W(3), SW, AVG(3), C(6), R(3,3)
      DOUBLE PRECISION DSW, DAVG(3), DC(6)
      INTEGER IFAIL, NERR, NADV, J, K
      DATA W /0.13, 1.307, 0.37/, R /9*0.0/
      DATA X /9.1231, 0.931, 0.0009, 3.7011, 0.09, 0.0099,
     +        4.523, 0.887, 0.0999/
      IFAIL = 0
      CALL G02BUE('M', 'W', 3, 3, X, 3, W, SW, AVG, C, IFAIL)
      WRITE (6,'(4F7.4)') SW, AVG
      CALL G02BWE(3, C, IFAIL)
      DO 20 K = 1, 3
         DO 10 J = 1, K
            R(J,K) = C(K*(K-1)/2+J)
   10    CONTINUE
   20 CONTINUE
      CALL X04CCE('U', 'N', 3, C, 'Correlation matrix', IFAIL)
      CALL X04CAE('U', 'N', 3, 3, R, 3, 'Correlation matrix', IFAIL)
C
      CALL NAGF_CORREG_SSQMAT('m', 'w', 3, 3, DBLE(X), 3, DBLE(W), DSW,
     +                        DAVG, DC, IFAIL)
      WRITE (6,'(4F7.4)') DSW, DAVG
      CALL NAGF_CORREG_SSQMAT_TO_CORRMAT(3, DC, IFAIL)
      CALL NAGF_FILE_PRINT_MATRIX_REAL_PACKED('u', 'n', 3, DC,
     +     'Correlation matrix', IFAIL)
      CALL NAGF_FILE_PRINT_MATRIX_REAL_GEN('u', 'n', 3, 3, DBLE(R), 3,
     +     'Correlation matrix', IFAIL)
C
      CALL X04AAE(1, 21)
      CALL X04ABE(1, 22)
      CALL NAGF_FILE_SET_UNIT_ERROR(0, NERR)
      CALL NAGF_FILE_SET_UNIT_ADVISORY(0, NADV)
      WRITE (6,'(2I3)') NERR, NADV
      END

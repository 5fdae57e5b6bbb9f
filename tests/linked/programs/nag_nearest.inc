C     The body of a routine whose real type is implicit.
      EXTERNAL AA, AB, AJ, AS, AN, AP
      DIMENSION G(4,3), H(5,3), X(6,3), W(3)
      INTEGER KEEP(5,3), IFAIL, ITER, FEVAL, K, I, J
      DATA ZERO /0/, KEEP /0, 1, 13*0/
      DO 40 K = 1, 6
         DO 20 J = 1, 3
            DO 10 I = 1, 3
               G(I,J) = 1
               H(I,J) = 0
               IF (K .EQ. 3) H(I,J) = 1
               X(I,J) = 9
   10       CONTINUE
            X(4,J) = 9
            W(J) = 1000
   20    CONTINUE
         G(1,2) = (ZERO + 28) / 100
         G(2,1) = G(1,2)
         H(1,2) = 1
         IF (K .EQ. 3) H(1,2) = 1000
         H(2,1) = H(1,2)
         W(3) = 1
         IFAIL = 0
         IF (K .EQ. 1) CALL AA(G, 4, 3, ZERO, 0, 0, X, 6, ITER, FEVAL,
     +                         D, IFAIL)
         IF (K .EQ. 2) CALL AB(G, 4, 3, 'Weighted', ZERO, W, ZERO, 0, 0,
     +                         X, 6, ITER, FEVAL, D, IFAIL)
         IF (K .EQ. 3) CALL AJ(G, 4, 3, ZERO, H, 5, ZERO, 0, X, 6, ITER,
     +                         D, IFAIL)
         IF (K .EQ. 4) CALL AS(G, 4, 3, ZERO, KEEP, 5, ZERO, 0, 4, X, 6,
     +                         ITER, D, IFAIL)
         IF (K .EQ. 5) CALL AN(G, 4, 3, 2, ZERO, ZERO, X, 6, A, ITER, E,
     +                         D, IFAIL)
         IF (K .EQ. 6) CALL AP(G, 4, 3, ZERO, H, 5, ZERO, ZERO, X, 6, A,
     +                         ITER, E, D, IFAIL)
         WRITE (6,'(I1,6F7.4)') IFAIL, X(2,1), (X(I,3), I = 1, 4), D
         IF (K .GE. 5) WRITE (6,'(I2,2F7.4)') ITER, A, E
   40 CONTINUE

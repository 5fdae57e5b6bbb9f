C     The body of a subroutine that is handed G02BAF to G02BMF. Every
C     leading dimension differs, and the padding is printed too.
      EXTERNAL BA, BB, BC, BD, BE, BF, BG, BH, BJ, BK, BL, BM
      DIMENSION X(8,4), XMISS(4), MISS(4), KVAR(3)
      DIMENSION XBAR(4), STD(4), S(5,4), R(6,4), CNT(7,4), OUT(80)
      EQUIVALENCE (OUT(1),XBAR), (OUT(5),STD), (OUT(9),S), (OUT(29),R),
     +            (OUT(53),CNT)
      DATA X /1, 2, 3, 4, 5, 9, 6, 99,  2, 1, 4, 3, 5, 7, 8, 99,
     +        5, 3, 0, 9, 1, 2, 4, 99,  7, 1, 2, 2, 6, 3, 5, 99/
      DATA MISS /1, 0, 1, 1/, XMISS /9, 1, 0, 7/, KVAR /4, 1, 2/
      DO 20 K = 1, 12
         DO 10 I = 1, 80
            OUT(I) = -7
   10    CONTINUE
         NCASES = -7
         IFAIL = 1
         IF (K.EQ.1) CALL BA(7,4,X,8,XBAR,STD,S,5,R,6,IFAIL)
         IF (K.EQ.2) CALL BB(7,4,X,8,MISS,XMISS,XBAR,STD,S,5,R,6,
     +                       NCASES,IFAIL)
         IF (K.EQ.3) CALL BC(7,4,X,8,MISS,XMISS,XBAR,STD,S,5,R,6,
     +                       NCASES,CNT,7,IFAIL)
         IF (K.EQ.4) CALL BD(7,4,X,8,XBAR,STD,S,5,R,6,IFAIL)
         IF (K.EQ.5) CALL BE(7,4,X,8,MISS,XMISS,XBAR,STD,S,5,R,6,
     +                       NCASES,IFAIL)
         IF (K.EQ.6) CALL BF(7,4,X,8,MISS,XMISS,XBAR,STD,S,5,R,6,
     +                       NCASES,CNT,7,IFAIL)
         IF (K.EQ.7) CALL BG(7,4,X,8,3,KVAR,XBAR,STD,S,5,R,6,IFAIL)
         IF (K.EQ.8) CALL BH(7,4,X,8,MISS,XMISS,1,3,KVAR,XBAR,STD,S,5,
     +                       R,6,NCASES,IFAIL)
         IF (K.EQ.9) CALL BJ(7,4,X,8,MISS,XMISS,3,KVAR,XBAR,STD,S,5,
     +                       R,6,NCASES,CNT,7,IFAIL)
         IF (K.EQ.10) CALL BK(7,4,X,8,3,KVAR,XBAR,STD,S,5,R,6,IFAIL)
         IF (K.EQ.11) CALL BL(7,4,X,8,MISS,XMISS,0,3,KVAR,XBAR,STD,S,5,
     +                        R,6,NCASES,IFAIL)
         IF (K.EQ.12) CALL BM(7,4,X,8,MISS,XMISS,3,KVAR,XBAR,STD,S,5,
     +                        R,6,NCASES,CNT,7,IFAIL)
         WRITE (6,'(2I4,80E25.16)') IFAIL, NCASES, OUT
   20 CONTINUE

C     The body of a subroutine that is handed G02BTF to G02CHF. Each
C     call prints a line: its IFAIL, then its results.
      EXTERNAL BT, BX, BY, BZ, CA, CB, CC, CD, CE, CF, CG, CH
      DIMENSION X(6,3), WT(5), XBAR(3), STD(3), C(6), YBAR(3), YC(6)
      DIMENSION V(4,3), R(4,3), P(3,2), WK(3), RESULT(21), ISZ(3)
      DIMENSION XBAR2(2), STD2(2), V2(2,2), KORDER(3), KWORK(3)
      DIMENSION S(4,3), Q(5,3), COEF(3,3), CON(3), RINV(4,2), CI(5,2),
     +          WKZ(6,2), AVG(3)
      DATA X /1, 2, 3, 4, 5, 9,  2, 1, 4, 3, 5, 7,  1, 1, 1, 1, 6, 0/
      DATA WT /5*2/, ISZ /1, -1, -1/, KORDER /3, 1, 2/, ONE /1/
      DATA S /4, 2, 6, 99,  2, 4, 6, 99,  6, 6, 16, 99/, AVG /1, 2, 4/
      DATA Q /1, 0.5, 0.75, 2*99, 0.5, 1, 0.75, 2*99, 2*0.75, 1, 2*99/
    1 FORMAT (I4,40E25.16)
C
      SW = 0
      YSW = 0
      IFAIL = 0
      DO 10 I = 1, 5
         IF (I.LE.2) CALL BT('M',3,ONE,X(I,1),6,SW,XBAR,C,IFAIL)
         IF (I.GT.2) CALL BT('m',3,ONE,X(I,1),6,YSW,YBAR,YC,IFAIL)
   10 CONTINUE
      WRITE (6,1) IFAIL, SW, XBAR, C
      CALL BZ('Mean',3,SW,XBAR,C,YSW,YBAR,YC,IFAIL)
      WRITE (6,1) IFAIL, SW, XBAR, C
      CALL BX('V',5,3,X,6,WT,XBAR,STD,V,4,R,IFAIL)
      WRITE (6,1) IFAIL, XBAR, STD, (V(I,2),I=1,3), R(1,2)
      CALL BY(3,2,1,ISZ,V,4,P,3,WK,IFAIL)
      WRITE (6,1) IFAIL, ((P(I,J),J=1,2),I=1,2)
C
      CALL CE(3,XBAR,STD,V,4,Q,5,2,KORDER,XBAR2,STD2,V2,2,P,3,IFAIL)
      WRITE (6,1) IFAIL, XBAR2, STD2, V2, P(1,2)
      CALL CF(3,KORDER,XBAR,STD,V,4,R,4,KWORK,IFAIL)
      WRITE (6,1) IFAIL, XBAR, STD, (V(I,3),I=1,3), R(2,3)
C
      CALL CA(5,X(1,1),X(1,2),RESULT,IFAIL)
      WRITE (6,1) IFAIL, (RESULT(I),I=6,7), (RESULT(I),I=16,20)
      CALL CB(5,X(1,1),X(1,2),RESULT,IFAIL)
      WRITE (6,1) IFAIL, (RESULT(I),I=6,7), (RESULT(I),I=16,20)
      CALL CC(6,X(1,1),X(1,2),9*ONE,-ONE,RESULT,IFAIL)
      WRITE (6,1) IFAIL, (RESULT(I),I=6,7), (RESULT(I),I=16,21)
      CALL CD(6,X(1,1),X(1,2),-ONE,7*ONE,RESULT,IFAIL)
      WRITE (6,1) IFAIL, (RESULT(I),I=6,7), (RESULT(I),I=16,21)
C
      CALL CG(7,3,2,AVG,S,4,Q,5,RESULT,COEF,3,CON,RINV,4,CI,5,WKZ,6,
     +        IFAIL)
      WRITE (6,1) IFAIL, (RESULT(I),I=1,9), (COEF(2,J),J=1,2),
     +            RINV(1,2), CI(2,2), CON(1)
      CALL CH(7,3,2,S,4,Q,5,RESULT,COEF,3,RINV,4,CI,5,WKZ,6,IFAIL)
      WRITE (6,1) IFAIL, (RESULT(I),I=1,9), (COEF(2,J),J=1,2),
     +            RINV(1,2), CI(2,2)

C     Every IMSL Fortran routine by position, with no interface of ours.
      PROGRAM POSITN
      INTEGER LD
      PARAMETER (LD=6)
      REAL X(LD,3), AV(2), C(3,2), SW, WK(9), SWT(2), GM(2,2)
      REAL S(3,3), P(2,2), PV(2,2), AMACH
      DOUBLE PRECISION DX(LD,3), DAV(2), DC(3,2), DSW, DWK(9), DSWT(2)
      DOUBLE PRECISION DGM(2,2), DS(3,3), DP(2,2), DPV(2,2), DMACH
      INTEGER INCD(1), INCD2(2,2), NOBS, NMISS, IND(2), NI(2), IWK(9)
      INTEGER IDEP(2), NDFP, NOUT, IMACH, IERCD, N1RTY, ICODE, ITYPE
      LOGICAL IFNAN, DIFNAN
      DATA X /1,2,6,0,2,99, 2,1,6,1,5,99, 1,1,1,2,2,99/
      DATA S /1,1,2, 1,5,5, 2,5,13/
      DATA IND /1,2/, IDEP /2,3/, C /6*9/, DC /6*9/
      DX = X
      DS = S
      CALL UMACH(2, NOUT)
C
      CALL CORVC(0,3,2,X,LD,0,0,0,0,AV,C,3,INCD,1,NOBS,NMISS,SW)
      WRITE (NOUT,'(9F6.2,3I3)') C, AV, SW, INCD, NOBS, NMISS
      CALL C2RVC(0,3,2,X,LD,0,0,0,1,AV,C,3,INCD,1,NOBS,NMISS,SW,WK)
      WRITE (NOUT,'(6F6.2)') C
C     Five rows in, the last two out again, and two finishes.
      CALL DCORVC(1,1,2,DX,LD,0,0,3,0,DAV,DC,3,INCD2,2,NOBS,NMISS,DSW)
      CALL DCORVC(2,4,2,DX(2,1),LD,0,0,3,0,DAV,DC,3,INCD2,2,NOBS,NMISS,
     +            DSW)
      CALL DCORVC(3,-2,2,DX(4,1),LD,0,0,3,1,DAV,DC,3,INCD2,2,NOBS,NMISS,
     +            DSW)
      WRITE (NOUT,'(9F6.2,6I3)') DC, DAV, DSW, INCD2, NOBS, NMISS
      CALL DC2RVC(3,0,2,DX,LD,0,0,3,2,DAV,DC,3,INCD2,2,NOBS,NMISS,DSW,
     +            DWK)
      WRITE (NOUT,'(6F6.2)') DC
C
      CALL COVPL(0,5,2,3,X,LD,IND,0,0,2,3,NI,SWT,GM,2,C,3,NMISS)
      WRITE (NOUT,'(12F6.2,3I3)') C, GM, SWT, NI, NMISS
      CALL C2VPL(0,3,2,3,X,LD,IND,0,0,1,0,NI,SWT,GM,2,C,3,NMISS,
     +           WK(1),WK(3),WK(5),WK(7))
      WRITE (NOUT,'(6F6.2)') C
      CALL DCOVPL(1,2,2,3,DX,LD,IND,0,0,2,3,NI,DSWT,DGM,2,DC,3,NMISS)
      CALL DC2VPL(3,3,2,3,DX(3,1),LD,IND,0,0,2,3,NI,DSWT,DGM,2,DC,3,
     +            NMISS,DWK(1),DWK(3),DWK(5),DWK(7))
      WRITE (NOUT,'(12F6.2,3I3)') DC, DGM, DSWT, NI, NMISS
C
      CALL PCORR(3,S,3,4,0,1,IND,2,IDEP,P,2,NDFP,PV,2)
      WRITE (NOUT,'(8F6.2,I3)') P, PV, NDFP
      CALL P2ORR(3,S,3,4,1,-1,IND,2,IDEP,P,2,NDFP,PV,2,WK(1),WK(5),
     +           IWK(1),IWK(4),IWK(7))
      WRITE (NOUT,'(8F6.2,I3)') P, PV, NDFP
      CALL DPCORR(3,DS,3,4,0,1,IND,-1,IDEP,DP,2,NDFP,DPV,2)
      WRITE (NOUT,'(8F6.2,I3)') DP, DPV, NDFP
      CALL DP2ORR(3,DS,3,4,1,1,IND,2,IDEP,DP,2,NDFP,DPV,2,DWK(1),DWK(5),
     +            IWK(1),IWK(4),IWK(7))
      WRITE (NOUT,'(8F6.2,I3)') DP, DPV, NDFP
C
      CALL WRRRN('Single', 1, 2, X, LD, 0)
      CALL DWRRRN('Double', 1, 2, DX, LD, 0)
      CALL WRIRN('Whole', 1, 2, NI, 1, 0)
      WRITE (NOUT,'(4L2)') IFNAN(AMACH(6)), DIFNAN(DMACH(6)),
     +      IFNAN(AMACH(7)), IMACH(5).EQ.HUGE(NOBS)
C
C     Messages on the output unit, in order; first returning, then not.
      CALL UMACH(-3, 6)
      CALL CORVC(0,3,1,X(1,3),LD,0,0,0,2,AV,C,3,INCD,1,NOBS,NMISS,SW)
      WRITE (NOUT,'(2I3)') IERCD(), N1RTY(1)
      CALL ERSET(0, 0, 0)
      CALL CORVC(2,3,2,X,LD,0,0,0,0,AV,C,3,INCD,1,NOBS,NMISS,SW)
      ICODE = IERCD()
      ITYPE = N1RTY(1)
      WRITE (NOUT,'(2I3)') ICODE, ITYPE
      CALL ERSET(0, 2, 2)
      CALL UMACH(-3, 0)
      CALL CORVC(0,3,2,X,2,0,0,0,0,AV,C,3,INCD,1,NOBS,NMISS,SW)
      WRITE (NOUT,'(A)') 'not reached'
      END

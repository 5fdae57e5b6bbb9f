C     The support routines under each of their names, with no interface.
      PROGRAM SUPPRT
      DOUBLE PRECISION X02AJF, NAGF_MACHINE_PRECISION, D(3), E(3)
      REAL X02AJE, S(3), T(3)
      INTEGER X02BEF, X02BEE, P01ABF, P01ABE, IFAIL
      CHARACTER*7 LABS(2)
      CHARACTER*20 REC(2)
      EXTERNAL X02AJF, X02AJE, X02BEF, X02BEE, P01ABF, P01ABE
      EXTERNAL NAGF_MACHINE_PRECISION
      DATA D /1D0, 2D0, 3D0/, S /1.0, 2.0, 3.0/, LABS /'ab', 'cde'/
      DATA REC /' ** First', ' ** Second'/
      PRINT '(3F5.1)', X02AJF()*2D0**53, X02AJE()*2.0**24,
     +   NAGF_MACHINE_PRECISION()*2D0**53
      PRINT '(4I3)', X02BEF(), X02BEE(), P01ABF(1,4,'MINE',0,REC),
     +   P01ABE(0,0,'MINE',2,REC)
      IFAIL = P01ABF(-1,12,'MINE',2,REC)
      CALL F06EDF(2,2D0,D,2)
      CALL NAGF_BLAS_DSCAL(3,0.5D0,D,1)
      CALL F06FDF(3,2D0,D,1,E,-1)
      CALL NAGF_BLAS_AXPZY(3,0.5D0,E,1,D,1)
      CALL F06EDE(3,2.0,S,1)
      CALL F06FDE(3,0.5,S,-1,T,1)
      PRINT '(I3,6F4.1)', IFAIL, D, T
      CALL X04BAF(6,'one  ')
      CALL X04BAE(6,'two')
      CALL NAGF_FILE_LINE_WRITE(6,'three')
      IFAIL = 0
      CALL X04CBF('G',' ',1,2,D,1,'F5.1','b','C',LABS,'C',LABS,0,0,
     +   IFAIL)
      CALL X04CBE('G',' ',1,2,T,1,'F5.1',' ','I',LABS,'N',LABS,0,0,
     +   IFAIL)
      CALL NAGF_FILE_PRINT_MATRIX_REAL_GEN_COMP('G',' ',1,1,D,1,'F5.1',
     +   ' ','I',LABS,'N',LABS,0,2,IFAIL)
      CALL X04CDF('L','N',2,D,'F5.1','d','C',LABS,'I',LABS,0,0,IFAIL)
      CALL X04CDE('U','U',1,T,'F5.1',' ','I',LABS,'N',LABS,0,0,IFAIL)
      CALL NAGF_FILE_PRINT_MATRIX_REAL_PACKED_COMP('U','N',1,D,'F5.1',
     +   ' ','I',LABS,'N',LABS,0,0,IFAIL)
      CALL A00AAF
      CALL A00AAE
      CALL NAGF_INFO_IMPL_DETAILS
      END

C     Calls the mock vendor and corrshim in turn, with implicit typing.
      PROGRAM BESIDE
      USE CORVC_INT
      DOUBLE PRECISION X(3,2), COV(2,2), R(3)
      DATA X /1, 2, 3, 1, 3, 2/, R /4, 3, 9/
      CALL ERSET_CORRSHIM(0, 0, 0)
      CALL MOCKFL
      CALL CORVC(2, X, COV)
      PRINT '(F3.1,2I3)', COV(1,2), IERCD(), IERCD_CORRSHIM()
      CALL CORVC(2, X, COV, MOPT=9)
      PRINT '(3I3)', IERCD(), IERCD_CORRSHIM(), N1RTY_CORRSHIM(1)
      IFAIL = 1
      CALL S99ZZF(IFAIL)
      PRINT '(I4)', IFAIL
      IFAIL = 1
      CALL G02BWF(2, R, IFAIL)
      PRINT '(F3.1,I3)', R(2), IFAIL
      IFAIL = 1
      CALL G02BWF(0, R, IFAIL)
      PRINT '(I1)', IFAIL
      END

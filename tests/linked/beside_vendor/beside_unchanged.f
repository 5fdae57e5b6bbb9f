C     Turns off the vendor's stops, and would rely on the vendor's IERCD.
      PROGRAM SAME
      USE CORVC_INT
      DOUBLE PRECISION X(3,2), COV(2,2)
      DATA X /1, 2, 3, 1, 3, 2/
      CALL ERSET(0, 0, 0)
      CALL CORVC(2, X, COV, MOPT=9)
      IF (IERCD() .EQ. 0) PRINT *, 'all seems well'
      END

C     A library that prints on a unit of its own, and through C.
      SUBROUTINE PLUGIN(TABLE)
      EXTERNAL TABLE
      DOUBLE PRECISION C(1)
      INTEGER IFAIL, NADV
      DATA C /1D0/, IFAIL /0/, NADV /10/
      OPEN (NADV,FILE='table')
      CALL X04ABF(1,NADV)
      CALL X04CCF('U','N',1,C,'On the unit',IFAIL)
      CLOSE (NADV)
      WRITE (6,'(A)') 'first'
      CALL TABLE
      WRITE (6,'(A)') 'last'
      END

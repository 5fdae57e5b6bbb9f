C     Sends messages and tables to files of its own, then silences them,
C     then fails hard with the files still open.
      PROGRAM UNITS
      DOUBLE PRECISION A(1)
      INTEGER IFAIL, NERR, NADV
      DATA A /0.5D0/
      CALL X04AAF(0, NERR)
      CALL X04ABF(0, NADV)
      WRITE (6,'(2I3)') NERR, NADV
      OPEN (11, FILE='errors.txt')
      OPEN (12, FILE='tables.txt')
      CALL X04AAF(1, 11)
      CALL X04ABF(1, 12)
      CALL X04AAF(0, NERR)
      CALL X04ABF(0, NADV)
      WRITE (6,'(2I3)') NERR, NADV
      WRITE (11,'(A)') 'before'
      WRITE (12,'(A)') 'before'
      IFAIL = -1
      CALL G02BWF(0, A, IFAIL)
      IFAIL = 0
      CALL X04CCF('U', 'N', 1, A, '100% (A) %s', IFAIL)
      CALL X04AAF(1, -1)
      CALL X04ABF(1, -1)
      CALL X04CCF('U', 'N', 1, A, 'silenced', IFAIL)
      IFAIL = -1
      CALL G02BWF(-1, A, IFAIL)
      WRITE (11,'(A)') 'after'
      WRITE (12,'(A)') 'after'
      CALL X04AAF(1, 11)
      IFAIL = 0
      CALL G02BWF(0, A, IFAIL)
      END

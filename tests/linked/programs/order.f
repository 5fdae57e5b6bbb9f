C     Mixes its own records with the library's, and never flushes.
      PROGRAM ORDER
      DOUBLE PRECISION A(1)
      INTEGER IFAIL
      DATA A /0.5D0/
      WRITE (6,'(A)') 'first'
      IFAIL = 0
      CALL X04CCF('U', 'N', 1, A, 'packed', IFAIL)
      PRINT '(A)', 'second'
      IFAIL = -1
      CALL G02BWF(0, A, IFAIL)
      WRITE (*,'(A)') 'third'
      IFAIL = 0
      CALL X04CAF('G', ' ', 1, 1, A, 1, 'general', IFAIL)
      WRITE (6,'(A)') 'fourth'
      CALL G02BWF(0, A, IFAIL)
      WRITE (6,'(A)') 'not reached'
      END

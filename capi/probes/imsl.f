C     Shows the type and code of the latest error.
      SUBROUTINE STATE(LABEL)
      CHARACTER*(*) LABEL
      INTEGER IERCD, N1RTY, CODE, LEVEL
      CODE = IERCD()
      LEVEL = N1RTY(1)
      WRITE (6, '(3A,I1,A,I5.5)') ' @@ code ', LABEL, ' 0 0 type-',
     +   LEVEL, '-code-', CODE
      END



C     Shows the vectors in R and what follows from them in CNT, with
C     the signs that make the first row of R positive.
      SUBROUTINE TURNED(FIRST, ROWS1, SECOND, ROWS2, COLS)
      CHARACTER*(*) FIRST, SECOND
      INTEGER ROWS1, ROWS2, COLS, II, JJ
      INCLUDE 'probe.inc'
      DO 30 JJ = 1, COLS
         V = SIGN(1D0, R(1,JJ))
         DO 10 II = 1, ROWS1
            R(II,JJ) = V * R(II,JJ)
   10    CONTINUE
         DO 20 II = 1, ROWS2
            CNT(II,JJ) = V * CNT(II,JJ)
   20    CONTINUE
   30 CONTINUE
      CALL SHOWM(FIRST, R, ROWS1, COLS)
      CALL SHOWM(SECOND, CNT, ROWS2, COLS)
      END

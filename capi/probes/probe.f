C     What every Fortran probe shares. probe.h is the same for C.
      PROGRAM PROBES
      CALL LOADED
      CALL PROBE
C     A call may have loaded more.
      CALL LOADED
      CALL RECORD('done', ' ')
      END

      SUBROUTINE LOADED
      CHARACTER*400 LINE
      INTEGER AT
      OPEN (11, FILE='/proc/self/maps', STATUS='OLD', ERR=30)
   10 READ (11, '(A)', END=20, ERR=20) LINE
      AT = INDEX(LINE, '/')
      IF (AT.GT.0 .AND. INDEX(LINE, 'r-xp').GT.0 .AND.
     +    INDEX(LINE, '.so').GT.0) CALL RECORD('loaded', LINE(AT:))
      GO TO 10
   20 CLOSE (11)
   30 RETURN
      END

      SUBROUTINE RECORD(KIND, TEXT)
      CHARACTER*(*) KIND, TEXT
      INTEGER LAST
      DO 10 LAST = LEN(TEXT), 2, -1
         IF (TEXT(LAST:LAST).NE.' ') GO TO 20
   10 CONTINUE
   20 WRITE (6, '(4A)') ' @@ ', KIND, ' ', TEXT(1:LAST)
      END

C     Rows or columns of 0 mean that there is no such index.
      SUBROUTINE VALUES(KIND, LABEL, A, LD, ROWS, COLS)
      CHARACTER*(*) KIND, LABEL
      INTEGER LD, ROWS, COLS, I, J
      DOUBLE PRECISION A(LD,*)
      DO 20 I = MIN(ROWS, 1), ROWS
         DO 10 J = MIN(COLS, 1), COLS
            WRITE (6, '(4A,2I3,1P,E26.16E3)') ' @@ ', KIND, ' ', LABEL,
     +         I, J, DBLE(A(MAX(I, 1), MAX(J, 1)))
   10    CONTINUE
   20 CONTINUE
      END

      SUBROUTINE SHOWM(LABEL, A, ROWS, COLS)
      CHARACTER*(*) LABEL
      INTEGER ROWS, COLS
      DOUBLE PRECISION A(*)
      CALL VALUES('real', LABEL, A, 10, ROWS, COLS)
      END

      SUBROUTINE SHOWV(LABEL, A, ROWS)
      CHARACTER*(*) LABEL
      INTEGER ROWS
      DOUBLE PRECISION A(*)
      CALL VALUES('real', LABEL, A, ROWS, ROWS, 0)
      END

      SUBROUTINE SHOWR(LABEL, V)
      CHARACTER*(*) LABEL
      DOUBLE PRECISION V, A(1)
      A(1) = V
      CALL VALUES('real', LABEL, A, 1, 0, 0)
      END

      SUBROUTINE GIVEN(LABEL, V)
      CHARACTER*(*) LABEL
      DOUBLE PRECISION V, A(1)
      A(1) = V
      CALL VALUES('input', LABEL, A, 1, 0, 0)
      END

      SUBROUTINE WHOLE(KIND, LABEL, I, V)
      CHARACTER*(*) KIND, LABEL
      INTEGER I, V
      WRITE (6, '(4A,2I3,I21)') ' @@ ', KIND, ' ', LABEL, I, 0, V
      END

      SUBROUTINE SHOWI(LABEL, V)
      CHARACTER*(*) LABEL
      INTEGER V
      CALL WHOLE('integer', LABEL, 0, V)
      END

      SUBROUTINE SHOWIV(LABEL, V, ROWS)
      CHARACTER*(*) LABEL
      INTEGER V(*), ROWS, I
      DO 10 I = 1, ROWS
         CALL WHOLE('integer', LABEL, I, V(I))
   10 CONTINUE
      END

C     Shows IFAIL, and asks for a quiet return from the next call.
      SUBROUTINE FAILED(LABEL)
      CHARACTER*(*) LABEL
      INCLUDE 'probe.inc'
      CALL WHOLE('code', LABEL, 0, IFAIL)
      IFAIL = 1
      END

C     For NaN and infinity, which have no constants.
      SUBROUTINE OVER0(TOP, V)
      DOUBLE PRECISION TOP, V, ZERO
      SAVE ZERO
      DATA ZERO /0D0/
      V = TOP / ZERO
      END

C     Begins a case. Whatever a routine leaves alone shows as -7.
      SUBROUTINE BEGIN(NAME)
      CHARACTER*(*) NAME
      INCLUDE 'probe.inc'
      INTEGER II, JJ
      CALL RECORD('case', NAME)
      N = 8
      M = 4
      DO 20 JJ = 1, LD
         DO 10 II = 1, LD
            S(II,JJ) = -7
            R(II,JJ) = -7
            CNT(II,JJ) = -7
            IM(II,JJ) = -7
            IW(II,1) = -7
            P(JJ+LD*MOD(II, 3)) = -7
            Q(JJ+LD*MOD(II, 3)) = -7
   10    CONTINUE
         XBAR(JJ) = -7
         STD(JJ) = -7
         IV(JJ) = -7
         MISS(JJ) = 0
         XMISS(JJ) = 0
         KVAR(JJ) = 1 + MOD(JJ+2, M)
   20 CONTINUE
      WK(1,1) = -7
      T = -7
      U = -7
      NC = -7
      NM = -7
      IFAIL = 1
      DO 30 JJ = 1, M
         CALL WHOLE('input', 'kvar', JJ, KVAR(JJ))
   30 CONTINUE
      END

C     A case with a table. Unless GAP is 0, three values become GAP.
      SUBROUTINE FRESH(NAME, GAP)
      CHARACTER*(*) NAME
      DOUBLE PRECISION GAP, OFFSET
      INCLUDE 'probe.inc'
      INTEGER II, JJ, FOURTH(8,7)
      DATA FOURTH /6, 9, 16, 14, 28, 23, 36, 16,
     +   8, 5, 12, 26, 32, 12, 30, 20,  36, 30, 24, 24, 9, 16, 4, 34,
     +   12, 22, 8, 32, 17, 36, 24, 6,  4, 8, 4, 4, 12, 4, 8, 4,
     +   2, 4, 8, 6, 4, 1, 4, 12,  4, 8, 4, 8, 4, 8, 4, 8/
      CALL BEGIN(NAME)
      OFFSET = 0
      V = 1 + 1D-10
      IF (NAME.EQ.'offset') OFFSET = 1024
      IF (V.GT.1) OFFSET = OFFSET**2
      DO 20 JJ = 1, 7
         DO 10 II = 1, N
            X(II,JJ) = FOURTH(II,JJ) / 4D0
            IF (JJ.LE.M) X(II,JJ) = X(II,JJ) + OFFSET
   10    CONTINUE
   20 CONTINUE
      IF (.NOT.(ABS(GAP).LE.0)) THEN
         X(2,1) = GAP
         X(4,2) = GAP
         X(5,4) = GAP
         DO 30 JJ = 1, M
            MISS(JJ) = 1
            XMISS(JJ) = GAP
   30    CONTINUE
         CALL GIVEN('gap', GAP)
      END IF
      DO 40 II = 1, N
         W(II) = X(II,6)
   40 CONTINUE
      CALL VALUES('input', 'x', X, LD, N, 7)
      END

C     Case 1 is ordinary. Case 2 lies far from the origin.
      SUBROUTINE TABLE(WHICH, GAP)
      INTEGER WHICH
      DOUBLE PRECISION GAP
      IF (WHICH.EQ.1) CALL FRESH('ordinary', GAP)
      IF (WHICH.EQ.2) CALL FRESH('offset', GAP)
      END

C     A case with sums of products A, their correlations G, and means.
      SUBROUTINE SUMMED(NAME)
      CHARACTER*(*) NAME
      INCLUDE 'probe.inc'
      INTEGER II, JJ, EIGHTH(4,4)
      DATA EIGHTH /8, 4, 2, 5,  4, 8, -1, 3,  2, -1, 8, 4,  5, 3, 4, 8/
      CALL BEGIN(NAME)
      DO 20 JJ = 1, M
         DO 10 II = 1, M
            G(II,JJ) = EIGHTH(II,JJ) / 8D0
            IF (NAME.EQ.'collinear' .AND. (II.EQ.2 .NEQV. JJ.EQ.2)) THEN
               G(II,JJ) = EIGHTH(1,II+JJ-2) / 8D0 - 1D0 / 1024
            END IF
            A(II,JJ) = G(II,JJ) * 2**(II+JJ-2)
   10    CONTINUE
         XBAR(JJ) = JJ * JJ - 2.5D0
         STD(JJ) = 2**JJ / 8D0
   20 CONTINUE
      CALL GIVEN('n', 8D0)
      CALL VALUES('input', 'a', A, LD, M, M)
      CALL VALUES('input', 'g', G, LD, M, M)
      CALL VALUES('input', 'mean', XBAR, LD, M, 0)
      CALL VALUES('input', 'std', STD, LD, M, 0)
      END

      SUBROUTINE SUMS(WHICH)
      INTEGER WHICH
      IF (WHICH.EQ.1) CALL SUMMED('ordinary')
      IF (WHICH.EQ.2) CALL SUMMED('collinear')
      END

C     A case with an indefinite G of order 3, weights H and W, and IM,
C     which fixes element (2,1).
      SUBROUTINE UNFIT(NAME)
      CHARACTER*(*) NAME
      INCLUDE 'probe.inc'
      INTEGER II, JJ, EIGHTH(3,3)
      DATA EIGHTH /8, 7, 6,  7, 8, -3,  6, -3, 8/
      CALL BEGIN(NAME)
      DO 20 JJ = 1, 3
         DO 10 II = 1, 3
            G(II,JJ) = EIGHTH(II,JJ) / 8D0
            IF (NAME.EQ.'borderline' .AND. II.NE.JJ) THEN
               G(II,JJ) = SIGN(513D0 / 1024, G(II,JJ))
            END IF
            H(II,JJ) = 1
            IF (II.NE.JJ) H(II,JJ) = 8D0 / 2**(II+JJ)
            IM(II,JJ) = 0
            IF (II+JJ.EQ.3) IM(II,JJ) = 1
   10    CONTINUE
         W(JJ) = (5-JJ) / 4D0
   20 CONTINUE
      ALPHA = 0.0625D0
      CALL GIVEN('alpha', ALPHA)
      CALL VALUES('input', 'g', G, LD, 3, 3)
      CALL VALUES('input', 'h', H, LD, 3, 3)
      CALL VALUES('input', 'w', W, LD, 3, 0)
      END

      SUBROUTINE UNFITS(WHICH)
      INTEGER WHICH
      IF (WHICH.EQ.1) CALL UNFIT('ordinary')
      IF (WHICH.EQ.2) CALL UNFIT('borderline')
      END

C     Sizes IMSL's workspace, and says whether that has started Python.
      PROGRAM WORK
      CHARACTER*500 LINE
      LOGICAL PYTHON
      COMMON /WORKSP/ RWKSP(6000)
      RWKSP(1) = 7
      CALL IWKIN(6000)
      CALL IWKIN(0)
      PYTHON = .FALSE.
      OPEN (11, FILE='/proc/self/maps', STATUS='OLD')
   10 READ (11, '(A)', END=20) LINE
      PYTHON = PYTHON .OR. INDEX(LINE, 'libpython') .GT. 0
      GO TO 10
   20 CALL ERSET(0, 0, 0)
      I = IMACH(99)
      CALL IWKIN(6000)
      PRINT '(L1,F4.1,I2)', PYTHON, RWKSP(1), N1RTY(1)
      END

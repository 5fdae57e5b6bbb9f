C     What IWKIN does to the error state and to the common block.
C     choices: imsl-workspace
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      REAL RWKSP(6000)
      COMMON /WORKSP/ RWKSP
      CALL BEGIN('workspace')
      RWKSP(1) = 7
      CALL IWKIN(6000)
      IF (ABS(RWKSP(1) - 7) .LT. 0.5) NC = 1
      CALL SHOWI('untouched', NC)
      CALL ERSET(0, -1, 0)
      T = DMACH(9)
      CALL IWKIN(6000)
      CALL STATE('after-error')
      CALL IWKIN(0)
      CALL STATE('empty')
      END

      INCLUDE 'imsl.f'

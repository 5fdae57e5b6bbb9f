C     Normal vectors, from a factor with and without a lower triangle.
C     choices: imsl-random-vectors
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL BEGIN('vectors')
      A(1,1) = 2
      A(1,2) = 0.5D0
      A(2,1) = 0
      A(2,2) = 1
      CALL RNSET(123457)
      CALL DRNMVN(5, 2, A, LD, R, LD)
      CALL SHOWM('r', R, 5, 2)
      A(2,1) = 3
      CALL RNSET(123457)
      CALL DRNMVN(5, 2, A, LD, R, LD)
      CALL SHOWM('lower', R, 5, 2)
      END

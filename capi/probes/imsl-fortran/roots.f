C     Roots, their counts of steps, and the errors of the searches.
C     choices: imsl-zbren imsl-zreal
C     tolerance: 1e-8
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION CUBIC, POLE, NOROOT
      EXTERNAL CUBIC, POLE, NOROOT
      CALL ERSET(0, 0, 0)
      CALL BEGIN('bracket')
      U = 1.5D0
      V = 9
      NC = 100
      CALL DZBREN(CUBIC, 0D0, 1D-10, U, V, NC)
      CALL STATE('found')
      CALL SHOWR('root', V)
      CALL SHOWI('evaluations', NC)
      U = 5
      V = 9
      NC = 100
      CALL DZBREN(CUBIC, 0D0, 1D-10, U, V, NC)
      CALL STATE('same-sign')
      U = 1
      V = 2
      NC = 200
      CALL DZBREN(POLE, 0D0, 1D-6, U, V, NC)
      CALL STATE('pole')
      CALL BEGIN('guesses')
      DO 10 I = 1, 3
         P(I) = 0
   10 CONTINUE
      CALL DZREAL(CUBIC, 1D-12, 1D-10, 1D-5, 1D-2, 3, 100, P, Q, IV)
      CALL STATE('found')
      CALL SHOWV('roots', Q, 3)
      CALL SHOWIV('iterations', IV, 3)
      CALL DZREAL(NOROOT, 1D-12, 1D-10, 1D-5, 1D-2, 1, 20, P, Q, IV)
      CALL STATE('none')
      CALL SHOWI('given-up', IV(1))
      END

      DOUBLE PRECISION FUNCTION CUBIC(X)
      DOUBLE PRECISION X
      CUBIC = (X + 4.3D0) * (X - 0.7D0) * (X - 3.1D0)
      END

      DOUBLE PRECISION FUNCTION POLE(X)
      DOUBLE PRECISION X
      POLE = TAN(X)
      END

      DOUBLE PRECISION FUNCTION NOROOT(X)
      DOUBLE PRECISION X
      NOROOT = X * X + 1
      END

      INCLUDE 'imsl.f'

C     Machine constants, and an index out of range.
C     choices: imsl-fortran-machine
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION DMACH
      REAL AMACH
      INTEGER IMACH
      LOGICAL IFNAN, DIFNAN
      CHARACTER*8 DIGITS
      DATA DIGITS /'12345678'/
      CALL BEGIN('machine')
      DO 10 I = 1, 8
         Q(1) = AMACH(I)
         P(1) = DMACH(I)
         CALL SHOWR('amach-' // DIGITS(I:I), Q(1))
         CALL SHOWR('dmach-' // DIGITS(I:I), P(1))
   10 CONTINUE
      DO 20 I = 1, 12
         IW(I,1) = IMACH(I)
   20 CONTINUE
      CALL SHOWIV('imach', IW(1,1), 12)
      IF (IFNAN(AMACH(6)) .AND. DIFNAN(DMACH(6))) NC = 1
      CALL SHOWI('ifnan', NC)
      CALL ERSET(0, -1, 0)
      T = DMACH(9)
      CALL STATE('index')
      END

      INCLUDE 'imsl.f'

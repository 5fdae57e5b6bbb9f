C     A straight line.
C     exact: line
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02CAF(N, X(1,1), X(1,2), P, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('result', P, 20)
   10 CONTINUE
      END

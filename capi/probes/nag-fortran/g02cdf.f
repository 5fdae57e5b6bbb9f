C     A straight line through the origin, with missing values.
C     exact: line zero
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, -99D0)
         CALL G02CDF(N, X(1,1), X(1,2), -99D0, -99D0, P, IFAIL)
         CALL FAILED('ifail')
         CALL SHOWV('result', P, 21)
   10 CONTINUE
      END

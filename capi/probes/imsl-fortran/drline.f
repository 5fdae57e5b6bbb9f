C     A straight line.
C     exact: least_squares line
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL DRLINE(N, X(1,1), X(1,2), Q(1), Q(2), P)
         CALL STATE('error')
         CALL SHOWV('b', Q, 2)
         CALL SHOWV('se', P(6), 2)
         CALL SHOWR('df', P(10))
         CALL SHOWR('rss', P(11))
   10 CONTINUE
      END

      INCLUDE 'imsl.f'

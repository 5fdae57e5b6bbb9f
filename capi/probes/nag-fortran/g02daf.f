C     A weighted regression from the data.
C     exact: least_squares weighted
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      LOGICAL SVD
      INTEGER ISX(3)
      DATA ISX /1, 1, 1/
      DO 10 K = 1, 2
         CALL TABLE(K, 0D0)
         CALL G02DAF('M', 'W', N, X, LD, 3, ISX, 4, X(1,4), W, T, NC,
     +      XBAR, STD, Q, R(1,1), R(1,2), S, LD, SVD, NM, P, 0D0, WK,
     +      IFAIL)
         CALL FAILED('ifail')
         CALL SHOWI('idf', NC)
         CALL SHOWR('rss', T)
         CALL SHOWV('b', XBAR, 4)
         CALL SHOWV('se', STD, 4)
         CALL SHOWV('cov', Q, 10)
   10 CONTINUE
      END

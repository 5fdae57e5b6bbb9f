C     X is N cases of M variables, then frequencies, weights and groups.
C     A, G and H are matrices to pass in. The rest takes results.
      INTEGER LD
      PARAMETER (LD=10)
      DOUBLE PRECISION X(LD,LD), A(LD,LD), G(LD,LD), H(LD,LD),
     +   S(LD,LD), R(LD,LD), CNT(LD,LD), XBAR(LD), STD(LD), W(LD),
     +   XMISS(LD), P(30), Q(30), WK(500,4), ALPHA, T, U, V
      INTEGER MISS(LD), KVAR(LD), IV(LD), IM(LD,LD), IW(100,4), IFAIL,
     +   N, M, NC, NM, I, J, K
      COMMON /PROBER/ X, A, G, H, S, R, CNT, XBAR, STD, W, XMISS, P, Q,
     +   WK, ALPHA, T, U, V
      COMMON /PROBEI/ MISS, KVAR, IV, IM, IW, IFAIL, N, M, NC, NM,
     +   I, J, K

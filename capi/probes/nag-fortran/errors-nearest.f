C     IFAIL for each fault, in the nearest correlation routines.
C     choices: nag-error-numbers
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      CALL UNFIT('faults')
      CALL G02AAF(G, LD, 0, 0D0, 0, 0, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('g02aaf-n')
      CALL G02AAF(G, 2, 3, 0D0, 0, 0, R, LD, NC, NM, T, IFAIL)
      CALL FAILED('g02aaf-ldg')
      CALL G02AAF(G, LD, 3, 0D0, 0, 0, R, 2, NC, NM, T, IFAIL)
      CALL FAILED('g02aaf-ldx')
      CALL G02ABF(G, LD, 0, 'B', ALPHA, W, 0D0, 0, 0, R, LD, NC, NM, T,
     +   IFAIL)
      CALL FAILED('g02abf-n')
      CALL G02ABF(G, 2, 3, 'B', ALPHA, W, 0D0, 0, 0, R, LD, NC, NM, T,
     +   IFAIL)
      CALL FAILED('g02abf-ldg')
      CALL G02ABF(G, LD, 3, 'B', ALPHA, W, 0D0, 0, 0, R, 2, NC, NM, T,
     +   IFAIL)
      CALL FAILED('g02abf-ldx')
      CALL G02ABF(G, LD, 3, 'B', 2D0, W, 0D0, 0, 0, R, LD, NC, NM, T,
     +   IFAIL)
      CALL FAILED('g02abf-bound')
      CALL G02AJF(G, LD, 0, ALPHA, H, LD, 0D0, 0, R, LD, NC, T, IFAIL)
      CALL FAILED('g02ajf-n')
      CALL G02AJF(G, 2, 3, ALPHA, H, LD, 0D0, 0, R, LD, NC, T, IFAIL)
      CALL FAILED('g02ajf-ldg')
      CALL G02AJF(G, LD, 3, ALPHA, H, LD, 0D0, 0, R, 2, NC, T, IFAIL)
      CALL FAILED('g02ajf-ldx')
      CALL G02AJF(G, LD, 3, 2D0, H, LD, 0D0, 0, R, LD, NC, T, IFAIL)
      CALL FAILED('g02ajf-bound')
      CALL G02ASF(G, LD, 0, ALPHA, IM, LD, 0D0, 0, 2, R, LD, NC, T,
     +   IFAIL)
      CALL FAILED('g02asf-n')
      CALL G02ASF(G, 2, 3, ALPHA, IM, LD, 0D0, 0, 2, R, LD, NC, T,
     +   IFAIL)
      CALL FAILED('g02asf-ldg')
      CALL G02ASF(G, LD, 3, ALPHA, IM, LD, 0D0, 0, 2, R, 2, NC, T,
     +   IFAIL)
      CALL FAILED('g02asf-ldx')
      CALL G02ASF(G, LD, 3, 2D0, IM, LD, 0D0, 0, 2, R, LD, NC, T, IFAIL)
      CALL FAILED('g02asf-bound')
      CALL G02ANF(G, LD, 0, 2, 0D0, 0D0, R, LD, V, NC, U, T, IFAIL)
      CALL FAILED('g02anf-n')
      CALL G02ANF(G, 2, 3, 2, 0D0, 0D0, R, LD, V, NC, U, T, IFAIL)
      CALL FAILED('g02anf-ldg')
      CALL G02ANF(G, LD, 3, 2, 0D0, 0D0, R, 2, V, NC, U, T, IFAIL)
      CALL FAILED('g02anf-ldx')
      CALL G02APF(G, LD, 0, ALPHA, H, LD, 0D0, 0D0, R, LD, V, NC, U, T,
     +   IFAIL)
      CALL FAILED('g02apf-n')
      CALL G02APF(G, 2, 3, ALPHA, H, LD, 0D0, 0D0, R, LD, V, NC, U, T,
     +   IFAIL)
      CALL FAILED('g02apf-ldg')
      CALL G02APF(G, LD, 3, ALPHA, H, LD, 0D0, 0D0, R, 2, V, NC, U, T,
     +   IFAIL)
      CALL FAILED('g02apf-ldx')
      CALL G02APF(G, LD, 3, 2D0, H, LD, 0D0, 0D0, R, LD, V, NC, U, T,
     +   IFAIL)
      CALL FAILED('g02apf-bound')
      END

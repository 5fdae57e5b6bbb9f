C     UVSTA, RANKS, the sorts, G01AAF and G13ABF, under every name.
      PROGRAM SUMMAR
      DOUBLE PRECISION X(4), STAT(11), Y(4), WT(4), R(7)
      REAL XS(4), STATS(14), YS(4), WTS(4), RS(7)
      INTEGER IPERM(4), IWT, NRMISS, IFAIL
      DATA X /6, 1, 2, 1/, XS /6, 1, 2, 1/, IPERM /1, 2, 3, 4/
      DATA STAT /11*9/, WTS /2, 1, 1, 0/
      CALL DUVSTA(1, 1, 1, X, 4, 0, 0, 0, 0D0, 0D0, 0, STAT, 11, NRMISS)
      CALL DUVSTA(3, 2, 1, X(2), 4, 0, 0, 0, 0D0, 0D0, 0, STAT, 11,
     +   NRMISS)
      WRITE (6, 10) NRMISS, STAT
      CALL UVSTA(0, 3, 1, XS, 4, 0, 0, 0, 50., 50., 0, STATS, 14,
     +   NRMISS)
      WRITE (6, 10) NRMISS, STATS(11), STATS(12), STATS(13), STATS(14)
      CALL DRANKS(4, X, 0D0, 0, 0, Y)
      CALL RANKS(4, XS, 1., 1, 0, YS)
      WRITE (6, 10) 4, Y, YS
      CALL DRANKS(4, X, 0D0, 3, 0, Y)
      WRITE (6, 10) 4, Y(1), Y(3), MIN(Y(2), Y(4)), MAX(Y(2), Y(4))
      CALL DSVRGN(4, X, Y)
      CALL SVRGN(4, XS, YS)
      WRITE (6, 10) 4, Y, YS
      CALL DSVRGP(4, X, Y, IPERM)
      WRITE (6, '(4I2)') IPERM
      CALL SVRGP(4, XS, YS, IPERM)
      WRITE (6, '(4I2)') IPERM
      IFAIL = 0
C     The literal lies in memory that cannot be written.
      CALL G01AAF(3, X, 0, WT, R(1), R(2), R(3), R(4), R(5), R(6), R(7),
     +   IFAIL)
      WRITE (6, 10) IFAIL, R
      IWT = 0
      CALL NAGF_STAT_SUMMARY_1VAR(3, X, IWT, WT, R(1), R(2), R(3), R(4),
     +   R(5), R(6), R(7), IFAIL)
      WRITE (6, 10) IWT, R
      IWT = 1
      CALL G01AAE(4, XS, IWT, WTS, RS(1), RS(2), RS(3), RS(4), RS(5),
     +   RS(6), RS(7), IFAIL)
      WRITE (6, 10) IWT, RS(1), RS(2), RS(7)
      CALL G13ABF(X, 3, 2, R(1), R(2), R(3), R(5), IFAIL)
      WRITE (6, 10) IFAIL, R(1), R(2), R(3), R(4), R(5)
      CALL NAGF_TSA_UNI_AUTOCORR(X, 3, 1, R(1), R(2), R(3), R(4), IFAIL)
      CALL G13ABE(XS, 3, 1, RS(1), RS(2), RS(3), RS(4), IFAIL)
      WRITE (6, 10) IFAIL, R(4), RS(4)
   10 FORMAT (I2, 11F7.3)
      END

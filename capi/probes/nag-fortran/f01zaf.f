C     What packing and unpacking a triangle write.
C     choices: nag-unpacking
      SUBROUTINE PROBE
      CALL COPY('upper', 'U', 'N')
      CALL COPY('unit', 'L', 'U')
      CALL COPY('blank', 'L', 'B')
      END

      SUBROUTINE COPY(NAME, UPLO, DIAG)
      CHARACTER*(*) NAME, UPLO, DIAG
      INCLUDE 'probe.inc'
      CALL FRESH(NAME, 0D0)
      CALL F01ZAF('P', UPLO, DIAG, 3, X, LD, P, IFAIL)
      CALL FAILED('pack')
      CALL SHOWV('b', P, 6)
      CALL F01ZAF('U', UPLO, DIAG, 3, S, LD, X, IFAIL)
      CALL FAILED('unpack')
      CALL SHOWM('a', S, 3, 3)
      END

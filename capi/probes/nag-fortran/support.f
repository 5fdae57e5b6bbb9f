C     Machine constants, units, and a record written.
C     printed: record
      SUBROUTINE PROBE
      INCLUDE 'probe.inc'
      DOUBLE PRECISION X02AJF
      INTEGER X02BEF
      CALL BEGIN('support')
      CALL SHOWR('x02ajf', X02AJF())
      CALL SHOWI('x02bef', X02BEF())
      CALL X04ABF(0, NC)
      CALL SHOWI('unit', NC)
      CALL X04BAF(NC, ' A record')
      END

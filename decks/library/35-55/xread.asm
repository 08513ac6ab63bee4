* The routine behind XREAD: reads a card from logical device 00, and
* moves its first R0 columns to R1. At the end of the file it moves
* nothing, and sets condition code 1.
*
$XREAD   START 0
         USING $XREAD,15
         STM   2,14,REGS
         LR    12,15
         DROP  15
         USING $XREAD,12
         LR    2,1
         LR    3,0
         NI    REGS+48,X'CF'       Condition code 0
         MVI   CARD,C' '           A tape's block may be short
         MVC   CARD+1(79),CARD
         LA    0,X'0500'
         LA    1,AREA
         L     15,=V($IOCS)
         BALR  14,15
         CH    3,=H'80'
         BNH   *+8
         LA    3,80
         LTR   3,3
         BNP   EXIT
         BCTR  3,0
         EX    3,COPY
         B     EXIT
ENDED    OI    REGS+48,X'10'       Condition code 1
EXIT     LM    2,14,REGS
         SPM   14
         B     4(,14)
COPY     MVC   0(0,2),CARD
REGS     DS    13F
AREA     DC    F'0',A(CARD,CARD+79,ENDED),5F'0'
CARD     DS    CL80
         END

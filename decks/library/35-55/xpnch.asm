* The routine behind XPNCH: punches the R0 bytes at R1, or the first
* 80 of them, on logical device 08.
*
$XPNCH   START 0
         USING $XPNCH,15
         STM   2,14,REGS
         LR    12,15
         DROP  15
         USING $XPNCH,12
         MVI   CARD,C' '           A tape gets whole cards too
         MVC   CARD+1(79),CARD
         LTR   3,0
         BNP   PUNCH
         CH    3,=H'80'
         BNH   *+8
         LA    3,80
         BCTR  3,0
         EX    3,COPY
PUNCH    LA    0,X'0300'
         LA    1,AREA
         L     15,=V($IOCS)
         BALR  14,15
         LM    2,14,REGS
         SPM   14
         B     4(,14)
COPY     MVC   CARD(0),0(1)
REGS     DS    13F
AREA     DC    H'8,0',A(CARD,CARD+79),6F'0'
CARD     DS    CL80
         END

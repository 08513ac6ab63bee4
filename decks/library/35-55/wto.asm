* The routine behind WTO. R1 is the address of a halfword length, and
* the text begins R0 bytes further on: 4 in a message list, whose
* length counts those bytes, or 2. It goes to the first logical device
* that is a typewriter, or else to 09.
*
$WTO     START 0
         USING *,15
         STM   2,14,REGS
         LR    12,15
         DROP  15
         USING $WTO,12
         MVC   LENGTH,0(1)
         LR    3,0
         AR    1,3
         LH    0,LENGTH
         CH    3,=H'4'
         BNE   *+6
         SR    0,3
         SR    2,2
         LA    3,152               The Device Correspondence Table
SEARCH   MVN   TYPE,1(3)
         CLI   TYPE,7
         BE    WRITE
         LA    2,1(,2)
         LA    3,3(,3)
         CH    2,=H'9'
         BL    SEARCH
WRITE    L     15,=V($PRINT)
         BALR  14,15
         LM    2,14,REGS
         SPM   14
         B     4(,14)
REGS     DS    13F
LENGTH   DS    H
TYPE     DC    X'00'
         END

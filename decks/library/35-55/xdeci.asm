* The routine behind XDECI: converts the decimal number at R1, after
* any spaces, for the register whose number is in R0. The caller's R1
* gets the address at which the scan stopped.
*
$XDECI   START 0
         USING *,15
         MVC   REGS(16),128        The caller's R14 to R1,
         STM   2,13,REGS+16        and the rest
         ST    14,LINK
         OI    LINK,X'30'          Condition code 3, unless it is good
         BCTR  1,0
SPACES   LA    1,1(,1)
         CLI   0(1),C' '
         BE    SPACES
         LR    2,1                 R2: the sign, if there is one
         CLI   0(1),C'+'
         BE    *+12
         CLI   0(1),C'-'
         BNE   *+8
         LA    1,1(,1)
         LR    3,1                 R3: the first digit
DIGITS   CLI   0(1),C'0'
         BL    COUNT
         CLI   0(1),C'9'
         BH    COUNT
         LA    1,1(,1)
         B     DIGITS
COUNT    LR    4,1
         SR    4,3
         BCTR  4,0
         CL    4,=F'8'             One to nine digits
         BH    EXIT
         EX    4,PACK
         CVB   5,PACKED
         CLI   0(2),C'-'
         BNE   *+6
         LCR   5,5
         LR    4,0
         LA    4,2(,4)
         N     4,=F'15'
         SLL   4,2
         ST    5,REGS(4)
         LTR   5,5
         BALR  4,0                 Keep that condition code
         SRL   4,24
         STC   4,LINK
EXIT     ST    1,REGS+12
         MVC   128(16,0),REGS
         LM    2,13,REGS+16
         L     14,LINK
         SPM   14
         B     4(,14)
PACK     PACK  PACKED,0(0,3)
PACKED   DS    D
REGS     DS    16F
LINK     DS    F
         END

* $PRINT: writes the R0 bytes at R1 as a line on logical device R2.
* What the printer's 160 positions cannot hold goes on further lines.
* Only R15 changes.
*
$PRINT   START 0
         USING $PRINT,15
         STM   0,14,REGS
         LR    12,15
         DROP  15
         USING $PRINT,12
         STH   2,AREA
         LA    2,0(,1)             R2: the first byte
         LTR   3,0
         BP    *+12
         LA    2,=C' '             No bytes make an empty line
         LA    3,1
         LA    4,0(2,3)
         BCTR  4,0                 R4: the last
         LA    3,159(,2)           R3: the last that fits
TRIM     CR    4,3
         BNH   PIECE
         TM    0(4),X'BF'          Spaces and zeros need no room
         BNZ   PIECE
         BCT   4,TRIM
PIECE    CR    3,4
         BL    *+6
         LR    3,4
         STM   2,3,AREA+4
         LA    0,X'0300'
         LA    1,AREA
         L     15,=V($IOCS)
         BALR  14,15
WRITTEN  LA    2,1(,3)
         LA    3,159(,2)
         CR    2,4
         BNH   PIECE
         LM    0,14,REGS
         BR    14
REGS     DS    15F
AREA     DC    3F'0',A(WRITTEN),5F'0'
         END

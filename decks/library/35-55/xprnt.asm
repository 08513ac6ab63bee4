* The routine behind XPRNT: prints the R0 bytes at R1. XENTER.mac
* describes how this and the other routines behind macros are called.
*
* Some programs mean the first byte as carriage control, and others as
* text. A 0, -, 1 or + there is obeyed, and printed as a space, only
* where there is reason to think it control. The hint at R14 is Y for
* control, N for text, 1 if the byte is a field by itself, or zero.
*
$XPRNT   START 0
         USING $XPRNT,15
         STM   2,14,REGS
         LR    12,15
         DROP  15
         USING $XPRNT,12
         LTR   3,0
         BNP   PRINT
         CLI   0(14),C'Y'
         BE    CONTROL
         CLI   0(14),C'N'
         BE    PRINT
         CLI   0(1),C'0'
         BE    JUDGE
         CLI   0(1),C'-'
         BE    NUMBER
         CLI   0(1),C'1'
         BE    NUMBER
         CLI   0(1),C'+'
         BNE   PRINT
NUMBER   CLI   1(1),C'0'           Never take part of a number
         BNL   PRINT
JUDGE    CH    3,=H'133'           A printer's width and one more
         BE    CONTROL
         CH    3,=H'121'
         BE    CONTROL
         CH    3,=H'1'             All that there is to see
         BE    PRINT
         CH    3,=H'80'            80C' ' is no field of one byte
         BE    *+12
         CLI   0(14),1
         BE    CONTROL
         CH    3,=H'4'             Do three letters follow it?
         BL    PRINT
         LA    2,3
LETTER   IC    4,0(2,1)
         STC   4,LINE
         OI    LINE,X'40'          A capital
         CLI   LINE,C'A'
         BL    PRINT
         CLI   LINE,C'Z'
         BH    PRINT
         BCT   2,LETTER
*
CONTROL  CH    3,=Y(L'LINE)
         BNH   *+8
         LA    3,L'LINE
         BCTR  3,0
         EX    3,COPY
         LA    0,X'0741'           Advance one line at once
         CLI   LINE,C'0'
         BE    MOVE
         LA    0,X'0742'           Two lines
         CLI   LINE,C'-'
         BE    MOVE
         LA    0,X'07C1'           To a new page
         CLI   LINE,C'1'
         BNE   MOVED
MOVE     LA    1,AREA
         L     15,=V($IOCS)
         BALR  14,15
MOVED    MVI   LINE,C' '
         LA    0,1(,3)
         LA    1,LINE
PRINT    LA    2,9
         L     15,=V($PRINT)
         BALR  14,15
         LM    2,14,REGS
         SPM   14
         B     4(,14)
COPY     MVC   LINE(0),0(1)
REGS     DS    13F
AREA     DC    H'9,0',8F'0'
LINE     DS    CL256
         END

* The routine behind XDUMP: prints the R0 bytes at R1, as whole lines
* of 32, or with the hint R the caller's registers.
*
$XDUMP   START 0
         USING $XDUMP,15
         STM   14,14,LINK          First, for the stop report to find
         MVC   CALLER(8),136       R0 and R1
         STM   2,13,CALLER+8
         MVC   CALLER+56(8),128    R14 and R15
         LR    12,15
         DROP  15
         USING $XDUMP,12
         LR    11,14
         LA    6,0(,1)             R6: the first byte
         LR    9,0
         ALR   9,6                 R9: one past the last
         BAL   10,CLEAR
         BAL   10,PRINT
         AP    CALLS,=P'1'
         MVC   LINE(L'HEADING),HEADING
         ED    LINE+19(6),CALLS
         LA    1,LINK
         LA    2,LINE+29
         BAL   10,WORD
         CLI   0(11),C'R'
         BNE   STORAGE
         MVC   LINE+43(9),=C'REGISTERS'
         BAL   10,PRINT
         LA    1,CALLER
         MVC   LINE+1(9),=C'REGS 0-7 '
         BAL   7,EIGHT
         LA    1,CALLER+32
         MVC   LINE+1(9),=C'REGS 8-15'
         BAL   7,EIGHT
         B     EXIT
*
STORAGE  MVC   LINE+43(7),=C'STORAGE'
         BAL   10,PRINT
         MVC   LINE+1(35),=C'CORE ADDRESSES SPECIFIED-        TO'
         LR    1,6
         LA    2,LINE+27
         BAL   10,ADDRESS
         LR    1,9
         LA    2,LINE+37
         BAL   10,ADDRESS
         BAL   10,PRINT
         N     6,=F'-32'
NEXT     CR    6,9
         BNL   EXIT
         LR    1,6
         LA    2,LINE+1
         BAL   10,ADDRESS
         MVI   LINE+87,C'*'
         MVC   LINE+88(32),0(6)
         L     1,=V($GRAPHIC)
         TR    LINE+88(32),0(1)
         MVI   LINE+120,C'*'
         LR    1,6
         BAL   7,EIGHT
         LA    6,32(,6)
         B     NEXT
EXIT     L     14,LINK
         LM    2,13,CALLER+8
         SPM   14
         B     4(,14)
*
* Put the eight words at R1 on the line, and print it. Returns by R7.
EIGHT    LA    2,LINE+12
         LA    3,8
EIGHT1   BAL   10,WORD
         LA    1,4(,1)
         LA    2,9(,2)
         CH    3,=H'5'
         BNE   *+8
         LA    2,2(,2)
         BCT   3,EIGHT1
         BAL   10,PRINT
         BR    7
*
* These return by R10. The first two edit R1, or its word, at R2.
ADDRESS  ST    1,NUMBER
         LA    1,NUMBER+1
         LA    0,3
         B     *+8
WORD     LA    0,4
         L     15,=V($HEX)
         LR    14,10
         BR    15
PRINT    LA    0,L'LINE
         LA    1,LINE
         LA    2,9
         L     15,=V($PRINT)
         BALR  14,15
CLEAR    MVI   LINE,C' '
         MVC   LINE+1(L'LINE-1),LINE
         BR    10
*
CALLER   DS    16F
LINK     DS    F
NUMBER   DS    F
CALLS    DC    PL3'0'
HEADING  DS    0CL42
         DC    C' BEGIN XSNAP - CALL',X'402020202120'
         DC    C' AT          USER'
LINE     DS    CL121
         END

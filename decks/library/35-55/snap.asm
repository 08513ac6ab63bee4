* SNAP: the memory dump of the 70/15 Programming System Information
* Manual (70-15-501), pages 21-22, written anew for the 70/35-55.
*
*        CALL  SNAP,(FIRST,LAST,NAME)
*
* NAME is four characters for the heading. It prints on logical device
* 09, and changes no register, nor the condition code.
*
SNAP     START 0
         USING SNAP,15
         STM   0,15,REGS
         BALR  12,0                With the condition code
         DROP  15
         USING *,12
         LM    6,8,0(1)
         LA    6,0(,6)             R6: the next byte
         LA    7,0(,7)             R7: the last
         BAL   10,CLEAR
         MVC   UPPER(4),0(8)
         MVC   UPPER+5(L'HEADING),HEADING
         MVC   UPPER+59(8),185     The date
         LR    1,14
         LA    2,UPPER+9
         BAL   10,ADDRESS
         LR    1,6
         LA    2,UPPER+45
         BAL   10,ADDRESS
         LR    1,7
         LA    2,UPPER+52
         BAL   10,ADDRESS
         LA    1,UPPER
         BAL   10,PRINT
         CR    6,7
         BNH   PAIR
         LA    1,UPPER
         BAL   10,CLEAR
         MVC   UPPER(L'BACKWARD),BACKWARD
         BAL   10,PRINT
         B     EXIT
*
* A pair of lines: three groups of four sets of four bytes.
PAIR     BAL   10,CLEAR
         LR    1,6
         LA    2,UPPER
         BAL   10,ADDRESS
         LA    2,LOWER+7           R2: where the digits go
         L     9,=V($GRAPHIC)
         SR    3,3                 R3: bytes done
BYTE     LA    0,1
         LR    1,6
         L     15,=V($HEX)
         BALR  14,15
         LR    4,2
         SH    4,=Y(L'UPPER)       R4: the place above
         MVC   0(1,4),0(6)
         TR    0(1,4),0(9)
         LA    2,2(,2)
         LA    3,1(,3)
         LA    6,1(,6)
         CR    6,7
         BH    FULL
         CH    3,=H'48'
         BE    FULL
         STC   3,NUMBER
         TM    NUMBER,X'03'
         BNZ   BYTE
         LA    2,1(,2)
         TM    NUMBER,X'0F'
         BNZ   BYTE
         MVI   3(4),C'*'
         LA    2,2(,2)
         B     BYTE
FULL     LA    1,UPPER
         BAL   10,PRINT
         LA    1,LOWER
         BAL   10,PRINT
         CR    6,7
         BNH   PAIR
EXIT     SPM   12
         LM    0,15,REGS
         BR    14
*
* These return by R10. ADDRESS edits R1 at R2; PRINT takes R1's line.
ADDRESS  ST    1,NUMBER
         LA    1,NUMBER+1
         LA    0,3
         L     15,=V($HEX)
         B     *+16
PRINT    LA    0,L'UPPER
         LA    2,9
         L     15,=V($PRINT)
         LR    14,10
         BR    15
CLEAR    MVI   UPPER,C' '
         MVC   UPPER+1(2*L'UPPER-1),UPPER
         BR    10
*
REGS     DS    16F
NUMBER   DS    F
HEADING  DC    C'RTN:       RCA 70/35-55 MEMORY DUMP HSM       /'
BACKWARD DC    C'THE LAST ADDRESS IS BELOW THE FIRST'
UPPER    DS    CL120
LOWER    DS    CL120
         END

* The sieve of Eratosthenes, in the style of a classroom exercise.
*
*        spectra70 run decks/primes.asm
*
PRIMES   CSECT
         YREGS ,                   Names for the registers
MOST     EQU   100                 The limit: anything up to 4095
         SAVE  (14,12)
         LR    R12,R15             We were entered with our address
         USING PRIMES,R12
         LA    R5,MOST
         XDECO R5,DIGITS
         MVC   LIMIT,DIGITS+7
         XPRNT HEADING,HEADLEN
*
         LA    R3,1                R3: the candidate
         LA    R4,1                R4 and R5 serve BXH
         SR    R6,R6               R6: primes found
         LA    R7,LINE+1           R7: the next place on the line
NEXT     BXH   R3,R4,DONE
         LA    R2,SIEVE(R3)
         CLI   0(R2),0
         BNE   NEXT                A smaller prime struck it out
         LA    R6,1(,R6)
         XDECO R3,DIGITS
         MVC   0(6,R7),DIGITS+6
         LA    R7,6(,R7)
         C     R7,=A(LINE+L'LINE)
         BL    STRIKE
         BAL   R11,PRINT
STRIKE   LA    R8,SIEVE(R5)        Strike out its multiples
STRIKE1  MVI   0(R2),1
         AR    R2,R3
         CR    R2,R8
         BNH   STRIKE1
         B     NEXT
*
DONE     BAL   R11,PRINT
         XDECO R6,DIGITS
         MVC   COUNT,DIGITS+7
         XPRNT FOOTING,FOOTLEN
         RETURN (14,12),RC=0
*
PRINT    CLC   LINE,LINE-1         Anything but spaces?
         BCR   8,R11
         XPRNT LINE,L'LINE
         MVC   LINE,LINE-1         Spread the space along it
         LA    R7,LINE+1
         BR    R11
*
HEADING  DC    C'1'                Carriage control: a new page
         DC    C'PRIMES UP TO '
LIMIT    DS    CL5
HEADLEN  EQU   *-HEADING
FOOTING  DC    C'0'                An empty line first
         DC    C'PRIMES FOUND '
COUNT    DS    CL5
FOOTLEN  EQU   *-FOOTING
         DC    C' '
LINE     DC    CL61' '             Ten numbers
DIGITS   DS    CL12
         LTORG
SIEVE    DC    (MOST+1)X'00'
         END   PRIMES

* Ten years of compound interest, on a 70/25. It uses what the 70/15
* lacks: registers, multiply, divide, translate, and an interrupt at
* the end of each input or output operation.
*
*   spectra70 run --model 25 --reader interest.cards interest.asm
*
* A card: the deposit, in cents, in 1-8; the rate, in hundredths of a
* per cent, in 9-12. $EOF ends the cards.
*
INTRST   START X'1000'
         USING INTRST,15             The loader leaves it there
         MVC   READ+1(1),152         Logical device 00, the reader,
         MVC   PUT+1(1),179          and 09, the printer
         MVC   48(2),PERMIT
         STP2  ATTEND                This puts the mask in force
*
READ     RDF   0(0),CARD,CARD+79
         BAL   14,WAIT
         BO    FINISH                No more cards
         CLC   CARD(4),EOF
         BE    FINISH
         PACK  BALNCE(5),CARD(8)
         PACK  RATE(3),CARD+8(4)
         TR    CARD(12),DIGITS
         OC    CARD(12),CARD
         BZ    DEPOST
         HB    READ,X'01'            Not all digits. START reads on
FINISH   HB    *,X'00'
*
DEPOST   MVC   LINE(13),MONEY
         ED    LINE(13),BALNCE
         MVC   LINE+13(19),TERMS
         ED    LINE+16(7),RATE
         BAL   13,PUT
         MVC   LINE(43),TITLES
         BAL   13,PUT
         SP    YEAR(2),YEAR(2)
         LM    9,9,YEARS
*
* Interest = (balance * rate + 5,000) / 10,000.
ANNUAL   AP    YEAR(2),ONE(1)
         XC    WORK(3),WORK
         MVC   WORK+3(5),BALNCE
         MP    WORK(8),RATE(3)
         AP    WORK(8),HALF(3)
         DP    WORK(8),WHOLE(3)
         AP    BALNCE(5),WORK(5)
         MVC   LINE(4),COUNT
         ED    LINE(4),YEAR
         MVC   LINE+4(13),MONEY
         ED    LINE+4(13),WORK
         XC    MONTH(2),MONTH
         MVC   MONTH+2(5),WORK
         DP    MONTH(7),TWELVE(2)
         MVC   LINE+17(13),MONEY
         ED    LINE+17(13),MONTH
         MVC   LINE+30(13),MONEY
         ED    LINE+30(13),BALNCE
         BAL   13,PUT
         BCT   9,ANNUAL
         BAL   13,PUT
         B     READ
*
* Print the line and clear it. Return by register 13.
PUT      WR    0(0),LINE,LINE+42
         BAL   14,WAIT
         MVC   LINE(43),LINE-1
         B     0(13)
*
* Wait for the operation just begun. Return by register 14, with code
* 3 if its ending was unusual.
WAIT     BC    X'8',IDLE
         HB    *,X'02'               The device is inoperable
IDLE     TM    ENDING,X'40'          Termination
         BZ    IDLE
         TM    ENDING,X'04'          Secondary indicator
         MVC   ENDING(1),ZERO        A move keeps the code
         B     0(14)
*
* State P2. Only input and output may interrupt.
ATTEND   MVC   ENDING(1),46          The standard device byte
         STP2  ATTEND
*
YEARS    DC    F'10'
PERMIT   DC    X'00FF'               Every channel
ENDING   DC    X'00'
ZERO     DC    X'00'
ONE      DC    X'1C'
TWELVE   DC    X'012C'
HALF     DC    X'05000C'
WHOLE    DC    X'10000C'
EOF      DC    C'$EOF'
COUNT    DC    X'40202120'
MONEY    DC    X'40206B2020206B2020214B2020'
TERMS    DC    C' AT'
         DC    X'402020214B2020'
         DC    C' PER CENT'
TITLES   DC    C'YEAR     INTEREST      A MONTH      BALANCE'
DIGITS   DC    240X'FF'              Only a digit translates to zero
         DC    10X'00'
         DC    6X'FF'
         DC    C' '                  Spreads over the line
LINE     DC    43C' '
YEAR     DS    2C
RATE     DS    3C
BALNCE   DS    5C
WORK     DS    8C
MONTH    DS    7C
CARD     DS    80C
         END   INTRST

* A stock valuation for a 70/15 of 4K, in three modules and the IOCS.
*
*   spectra70 run --model 15 --memory 4K --reader stock.cards
*                 stock.asm multiply.asm page.asm
*
* A card: item in 1-5, description in 7-26, quantity in 28-32 and
* price, in cents, in 34-38. $EOF ends the cards.
*
STCK     START 0
         EXTRN IN
         EXTRN MULT
         EXTRN PRNT
         EXTRN DONE
NEXT     MVC   $P(4),*+10
         B     IN
         DC    A(*+4)                Where to return
         DC    A(RDR)                The device parameter area
         CLC   CARD(4),EOF
         BE    LAST
*
* Value = quantity times price.
         MVC   $P+2(5),CARD+27
         PACK  $P+7(3),CARD+33(5)
         MVC   $P(2),*+10
         B     MULT
         DC    A(*+2)
         AP    SUM(6),$P+10(6)
*
         MVC   LINE(5),CARD
         MVC   LINE+7(20),CARD+6
         PACK  QTY(3),CARD+27(5)
         MVC   LINE+28(31),MASK
         ED    LINE+28(7),QTY
         ED    LINE+36(7),$P+7
         ED    LINE+44(15),$P+10
         MVC   $P(5),*+10
         B     PRNT
         DC    A(NEXT)
         DC    A(LINE)
         DC    X'0100'               Print, then advance a line
*
LAST     MVC   LINE(44),TOTL
         MVC   LINE+44(15),MASK+16
         ED    LINE+44(15),SUM
         MVC   $P(5),*+10
         B     PRNT
         DC    A(DONE)
         DC    A(LINE)
         DC    X'4100'               Advance a line first
*
JAM      HB    NEXT,X'01'            The card was not read. START
*                                    tries it again
RDR      DC    X'0000'               Logical device 00
         DC    X'0000'               Wait for each card
         DC    A(CARD)
         DC    A(CARD+79)
         DC    A(LAST)               Abnormal: the cards ran out
         DC    A(JAM)                Alarm
         DS    4C                    The IOCS posts each ending here
*
EOF      DC    C'$EOF'
MASK     DC    X'4020206B20212040'   99,999
         DC    X'402020214B202040'   999.99
         DC    X'402020206B202020'   999,999,999.99
         DC    X'6B2020214B2020'
TOTL     DC    CL44'       TOTAL'
SUM      DC    X'00000000000C'
QTY      DS    3C
LINE     DC    59C' '
CARD     DS    80C
         END   NEXT

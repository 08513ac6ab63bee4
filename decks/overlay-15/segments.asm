* The three segments that root.asm calls. Each is a program of its own,
* linked to the root's ENTRYs as it is loaded.
*
READ     START 0
         EXTRN IN
         EXTRN NEXT
         EXTRN TOP
MORE     MVC   $P(4),*+10
         B     IN
         DC    A(*+4)
         DC    A(RDR)
         CLC   NAME(4),EOF
         BE    NEXT
         SB    ROOM(1),ONE(1)
         BM    FULL
         MVC   KEEP+2(2),TOP
KEEP     MVC   0(16),NAME
         AB    TOP(2),SIZE(1)
         B     MORE
FULL     HB    NEXT,X'01'            Too many names. START goes on
RDR      DC    X'00000000'           The reader's parameter area
         DC    A(NAME)
         DC    A(NAME+15)
         DC    A(NEXT)               Abnormal: the cards ran out
         DC    6X'00'
EOF      DC    C'$EOF'
ONE      DC    X'01'
SIZE     DC    X'10'
ROOM     DC    X'14'
NAME     DS    16C
         END   MORE
*
* Exchange neighbours that are out of order, and start again.
SORT     START 0
         EXTRN NEXT
         EXTRN TABL
         EXTRN TOP
PASS     MVC   RGHT(2),BASE
STEP     MVC   GET+4(2),RGHT
         MVC   SWAP+2(2),RGHT
         AB    RGHT(2),SIZE(1)
         CLC   RGHT(2),TOP
         BC    X'A',NEXT             No neighbour: all are in order
GET      MVC   PAIR(32),0
         CLC   PAIR(16),PAIR+16
         BC    X'C',STEP
         MVC   PAIR+32(16),PAIR
SWAP     MVC   0(32),PAIR+16
         B     PASS
BASE     DC    A(TABL)
RGHT     DS    2C
SIZE     DC    X'10'
PAIR     DS    48C
         END   PASS
*
LIST     START 0
         EXTRN NEXT
         EXTRN OUT
         EXTRN TABL
         EXTRN TOP
LINE     CLC   PTR+4(2),TOP
         BE    NEXT
         MVC   PTR+6(2),PTR+4
         AB    PTR+6(2),LAST(1)
         MVC   $P(4),*+10
         B     OUT
         DC    A(*+4)
         DC    A(PTR)
         AB    PTR+4(2),SIZE(1)
         B     LINE
PTR      DC    X'00090000'           The printer's parameter area
         DC    A(TABL)
         DC    10X'00'
LAST     DC    X'0F'
SIZE     DC    X'10'
         END   LINE

* What the two dumps share. $HEX edits the R0 bytes at R1, one to four,
* as hexadecimal digits at R2, and changes no register. $GRAPHIC is a
* table for TR that makes a period of each byte that has no graphic.
*
$HEX     START 0
         ENTRY $GRAPHIC
         USING *,15
         ST    3,KEPT
         LR    3,0
         BCTR  3,0
         EX    3,FETCH
         UNPK  DIGITS(9),BYTES(5)
         TR    DIGITS(8),TABLE
         LA    3,1(3,3)
         EX    3,STORE
         L     3,KEPT
         BR    14
FETCH    MVC   BYTES(0),0(1)
STORE    MVC   0(0,2),DIGITS
KEPT     DS    F
BYTES    DS    XL5
DIGITS   DS    CL9
$GRAPHIC DC    64C'.'
         DC    X'40',9C'.',X'4A4B4C4D4E4F'
         DC    X'50',9C'.',X'5A5B5C5D5E5F'
         DC    X'6061',8C'.',X'6A6B6C6D6E6F'
         DC    9C'.',X'797A7B7C7D7E7F'
         DC    C'.abcdefghi......'
         DC    C'.jklmnopqr......'
         DC    C'.~stuvwxyz......'
         DC    C'^.........[]....'
         DC    C'{ABCDEFGHI......'
         DC    C'}JKLMNOPQR......'
         DC    C'\.STUVWXYZ......'
         DC    C'0123456789.....',X'FF'
TABLE    EQU   *-240               UNPK gives F0 to FF
         DC    C'0123456789ABCDEF'
         END

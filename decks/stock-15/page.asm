* The report's pages. PRNT prints a line, under a new heading when one
* is due, and DONE ends the job.
*
*   $P     return address        $P+4   printer control byte
*   $P+2   address of the line's 59 characters
*
PAGE     START 0
         ENTRY PRNT
         ENTRY DONE
         EXTRN OUT
         EXTRN CTRL
         EXTRN TMRK
PRNT     MVC   SAVE(5),$P
         SB    ROOM(1),ONE(1)
         BC    X'A',BODY             Not below zero
         MVC   ROOM(1),FULL
         AP    PGNO(2),PLUS(1)
         MVC   HEAD+40(8),185        The print date
         MVC   HEAD+55(4),MASK
         ED    HEAD+55(4),PGNO
         MVC   $P(5),*+10
         B     PUT
         DC    A(*+6)
         DC    A(HEAD)
         DC    X'C100'               Skip to the top of a page
         MVC   $P(5),*+10
         B     PUT
         DC    A(*+6)
         DC    A(COLS)
         DC    X'4100'               Advance a line first
BODY     MVC   $P(5),SAVE
*
* Print one line. $P+4 is already as CTRL wants it.
PUT      MVC   BACK(2),$P
         MVC   PTR+4(2),$P+2
         MVC   PTR+6(2),$P+2
         AB    PTR+6(2),WIDE(1)
         MVC   $P(4),*+10
         B     CTRL
         DC    A(*+4)
         DC    A(PTR)
         MVC   $P(4),BACK
         B     OUT
*
* If an I/O Define card has sent the report to tape, it needs a tape
* mark. On a printer TMRK does nothing.
DONE     MVC   $P(4),*+10
         B     TMRK
         DC    A(*+4)
         DC    A(PTR)
         HB    *,X'00'               End of job
*
FOOT     MVC   *+8(2),$P             The foot of the page is no error
         B     0
JAM      HB    *,X'02'               The line was not printed
*
BACK     DS    2C
         DC    A(PTR)
PTR      DC    X'0009'               Logical device 09
         DC    X'0000'               Wait for each line
         DS    4C                    Its first and last byte
         DC    A(FOOT)               Abnormal
         DC    A(JAM)                Alarm
         DS    4C                    The IOCS posts each ending here
*
HEAD     DC    CL50'STOCK VALUATION'
         DC    CL9' PAGE'
COLS     DC    CL30'ITEM   DESCRIPTION'
         DC    C'  QTY   PRICE           VALUE'
MASK     DC    X'40202120'
PGNO     DC    X'000C'
PLUS     DC    X'1C'
ONE      DC    X'01'
WIDE     DC    X'3A'                 58: from a first byte to a last
FULL     DC    X'31'                 49 more lines after the first
ROOM     DC    X'00'                 Lines left on this page
SAVE     DS    5C
         END

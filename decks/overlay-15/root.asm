* The root of an overlay program for a 70/15 of 4K. It has the loader
* bring three segments from a library tape, one over another: READ
* fills a table from cards, SORT puts it in order and LIST prints it.
*
*   spectra70 asm --model 15 segments.asm -o segments.obj
*   spectra70 plt create segments.tap segments.obj
*   spectra70 run --model 15 --memory 4K --plt segments.tap
*                 --reader names.cards root.asm
*
ROOT     START 0
         ENTRY NEXT                  A segment comes back here
         ENTRY TABL
         ENTRY TOP
         EXTRN OUT                   So the IOCS is part of the root
CARD     EQU   50                    The loader's card image area
NEXT     CLC   PLAN(4),BLNK
         BE    DONE
         MVC   NOTE+8(4),PLAN
         MVC   $P(4),*+10
         B     OUT
         DC    A(*+4)
         DC    A(PTR)
*
* Make up an SLC/CALL card, and have the loader act as if it had read
* it. The segment's END card then starts the segment.
         MVC   CARD(12),CALL
         MVC   CARD+12(1),BLNK
         MVC   CARD+13(67),CARD+12
         MVC   CARD+2(4),PLAN
         MVC   PLAN(12),PLAN+4
         B     $LS
DONE     HB    *,X'00'
*
PTR      DC    X'00090000'           The printer's parameter area
         DC    A(NOTE)
         DC    A(NOTE+11)
         DC    8X'00'                No returns: trouble is a halt
TOP      DC    A(TABL)               The first free place in the table
NOTE     DC    C'SEGMENT     '
PLAN     DC    C'READSORTLIST'
BLNK     DC    C'    '
CALL     DC    C'V1     0D00K'       Load at 0D00, and keep the table
*                                    of ENTRYs
TABL     DS    320C                  Twenty names of 16 characters
         END   NEXT

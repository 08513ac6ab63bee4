* Lists cards with nothing but channel programs: no IOCS, no macros.
*
*        spectra70 run decks/channel/list.asm decks/channel/list.cards
*
LIST     START 0
READER   EQU   X'001'              Channel 0, unit 1
PRINTER  EQU   X'003'
SENSE    EQU   1                   RCA's commands, which are not IBM's
WRITE    EQU   3
READ     EQU   5
CONTROL  EQU   7
CD       EQU   X'80'               Chain data: the same line goes on
CC       EQU   X'40'               Chain command: another follows
SLI      EQU   X'20'               Any length will do
         BALR  12,0
         USING *,12
         LA    1,HEAD
         LA    2,PRINTER
         BAL   11,PERFORM
NEXT     LA    1,GET
         LA    2,READER
         BAL   11,PERFORM
         BC    4,UNUSUAL
         AP    COUNT,=P'1'
         MVC   NUMBER(4),=X'40202120'
         ED    NUMBER(4),COUNT
         LA    1,PUT
         LA    2,PRINTER
         BAL   11,PERFORM
         B     NEXT
*
UNUSUAL  LA    1,ASK               The reader has something to say
         BAL   11,PERFORM
         TM    ANSWER,X'40'
         BCR   1,14                Its hopper is empty: all done
BROKEN   IDL   0
*
* Run the channel program at R1 on device R2, and wait for it. Returns
* by R11, with condition code 0 after a clean end and 1 after another.
PERFORM  ST    1,72                The channel address word
START    SDV   0(2)                Start Device
         BC    2,START             Busy
         BC    5,BROKEN            Inoperable, or not there
POLL     TDV   0(2)                Test Device
         BC    2,POLL              Still working
         BR    11
*
HEAD     CCW   CONTROL,DOUBLE,CC,1 The order is a byte in memory
         CCW   WRITE,TITLE,0,L'TITLE
GET      CCW   READ,CARD,SLI,80
PUT      CCW   WRITE,NUMBER,CD,6   One line from two places
         CCW   WRITE,CARD,0,80
ASK      CCW   SENSE,ANSWER,0,1
*
DOUBLE   DC    X'02'               Print, then advance two lines
TITLE    DC    C'CARD  CONTENTS'
COUNT    DC    PL2'0'
NUMBER   DC    CL6' '
ANSWER   DS    X
CARD     DS    CL80
         END   LIST

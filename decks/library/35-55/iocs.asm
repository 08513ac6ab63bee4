* The Input/Output Control System of the 70/35-55: ours, modelled on
* the 70/15 Programming System Information Manual (70-15-501), pages
* 6-9. Programs come here through IN, OUT and the rest (entries.asm).
*
* R0 holds a channel command times 256 plus a control byte, and R1 the
* address of a device parameter area. Only R15 changes: it is zero at
* the normal return, and the routine's address at the other two.
*
$IOCS    START 0
WRITE    EQU   X'03'               The channel's commands
ERASE    EQU   X'04'
READ     EQU   X'05'
ORDER    EQU   X'07'
TAPEONLY EQU   X'10'               With ORDER: others ignore it
PREFIXED EQU   X'20'               With WRITE: control byte first
TAPE     EQU   1                   Device types
READER   EQU   2
PRINTER  EQU   6
         USING $IOCS,15
         STM   0,14,REGS
         LR    12,15
         DROP  15
         USING $IOCS,12
         USING TRUNK,11
         USING AREA,10
         LA    10,0(,1)
         STH   0,WANTED
         MVI   TRIES+1,10
*
* Polling never sees the end of an operation while any state permits
* the channel's interrupt, so mask the channels for this call.
         SSP   32(1,0),MASKS
         SSP   36(1,0),MASKS+4
         SSP   40(1,0),MASKS+8
         SSP   12(1,0),MASKS+12
         MVC   QUIET,MASKS
         NC    QUIET,=4X'FFFF01FF'
         LA    2,QUIET
         BAL   14,SETMASKS
*
* Find the device's entry in the Device Correspondence Table (R9), its
* address (R3), and its trunk's slot (R11) and registers (R8).
         MVI   NUMBER,C'?'
         LH    4,LOGICAL
         CLI   LOGICAL,C'0'
         BNE   *+8
         SH    4,=C'00'            Two characters will do as well
         LA    2,=CL20'NOT 00 TO 09'
         CL    4,=F'9'
         BH    STOP
         STC   4,NUMBER
         OI    NUMBER,C'0'
         MH    4,=H'3'
         LA    9,152(,4)
         MVN   TYPE,1(9)
         SR    2,2
         IC    2,0(,9)
         SRDL  2,4
         LR    11,2
         MH    11,=H'24'
         LA    11,TRUNKS(11)
         SR    8,8
         IC    8,WORDS(2)
         SRL   3,4
         SRDL  2,24                Trunk times 256, plus unit
*
* Check the area's last operation, unless that has been done.
CHECK    BAL   13,SERVICE
         CLI   PENDING,0
         BE    ISSUE
         LA    2,=CL20'PARITY ERROR'
         TM    SENSE,X'80'
         BO    RETRY
         LA    2,=CL20'WRITE PROTECTED'
         TM    SENSE,X'10'
         BO    ALARMED
         LA    2,=CL20'ILLEGAL OPERATION'
         TM    SENSE,X'0F'
         BNZ   ALARMED
         LA    2,=CL20'DATA OUTSIDE MEMORY'
         TM    CHANNEL,X'30'
         BNZ   ALARMED
         CLI   ROLLBACK,ORDER
         BE    CHECKED
         LA    2,=CL20'END OF TAPE'
         TM    SENSE,X'20'
         BO    ENDED
         LA    2,=CL20'END OF FILE'
         TM    SENSE,X'40'
         BO    ENDED
*
* A file of cards also ends at one with only /* or $EOF on it.
         CLI   ROLLBACK,READ
         BNE   CHECKED
         CLI   NUMBER,C'0'
         BE    *+12
         CLI   TYPE,READER
         BNE   CHECKED
         L     4,ROLLBACK
         L     5,FINAL
         LA    2,1(,4)
         SR    5,2                 The bytes that came, less one
         BNP   CHECKED
         CH    5,=H'71'            Sequence numbers do not count
         BNH   *+8
         LA    5,71
         LA    2,=CL72'/*'
         EX    5,COMPARE
         LA    2,=CL72'$EOF'
         BE    *+12
         EX    5,COMPARE
         BNE   CHECKED
         OI    SENSE,X'40'
ENDED    L     15,ABNORMAL
         LTR   15,15
         BNZ   DIVERT
         CLI   TYPE,PRINTER        The foot of a page may be ignored
         BNE   STOP
CHECKED  MVI   PENDING,0
         MVI   TRIES+1,10
*
* Put what is wanted into the rollback area, as a command word.
ISSUE    CLI   WANTED,0
         BE    NORMAL
         TM    WANTED,ORDER
         BO    CONTROL
         LM    4,5,FIRST
         LA    2,=CL20'BAD DATA ADDRESSES'
         LA    4,0(,4)
         LA    5,0(,5)
         SR    5,4
         CL    5,=F'65535'
         BNL   STOP
         LA    5,1(,5)
         CLI   WANTED,WRITE
         BNE   BUILD
         CLC   NUMBER(2),PRINTAPE
         BNE   BUILD
         OI    WANTED,PREFIXED
         MVC   BYTE,HELD
         MVI   HELD,X'01'          The next line: print, advance one
         MVI   FRESH,0
BUILD    STM   4,5,ROLLBACK
         MVI   ROLLBACK,0
         MVN   ROLLBACK(1),WANTED
         MVI   ROLLBACK+4,X'20'    Suppress incorrect length
         MVC   PENDING,WANTED
         MVI   WANTED,0            What is left to do is a check
         BAL   13,BEGIN
         CLI   SIMO,0
         BE    CHECK
NORMAL   SR    15,15
         BAL   14,UNMASK
         LM    0,14,REGS
         BR    14
*
* A control byte goes only to a device that will not mistake it: the
* bytes for paper and for stackers are also orders to a tape.
CONTROL  LA    4,BYTE
         LA    5,1
         MVC   BYTE,WANTED+1
         TM    WANTED,TAPEONLY
         BZ    *+16
         CLI   TYPE,TAPE
         BE    BUILD
         B     NORMAL
         CLI   NUMBER,C'9'
         BE    PAPER
         TM    NUMBER,X'07'
         BNZ   BUILD               01 to 07
         CLI   TYPE,TAPE           00 or 08, which expect cards
         BE    NORMAL
         CLI   TYPE,PRINTER
         BE    NORMAL
         B     BUILD
PAPER    CLI   TYPE,PRINTER
         BE    BUILD
         CLI   TYPE,TAPE
         BNE   NORMAL
*
* A print tape holds the byte for its next line. One that is held
* already, and was to move the paper at once, goes on an empty line.
         MVC   BYTE,HELD
         MVC   HELD,WANTED+1
         TM    BYTE,X'40'
         BZ    NORMAL
         CLC   BYTE,FRESH          New page, with nothing printed yet
         BE    NORMAL
         NI    BYTE,X'BF'
         MVI   WANTED,WRITE
         MVI   FRESH,0
         B     BUILD
*
* After a parity error on tape, go back over the block, erase it if it
* was being written, and try again: ten times.
RETRY    CLI   TYPE,TAPE
         BNE   ALARMED
         CLI   ROLLBACK,ORDER
         BE    ALARMED
         LH    4,TRIES
         SH    4,=H'1'
         BM    ALARMED
         STH   4,TRIES
         LR    6,3
         LA    2,=X'06'
         BAL   14,COMMAND
         CLI   ROLLBACK,WRITE
         BNE   AGAIN
         MVC   CCW1,ROLLBACK
         MVI   CCW1,ERASE
         BAL   14,RUN
AGAIN    BAL   13,BEGIN
         B     CHECK
*
ALARMED  L     15,ALARM
         LTR   15,15
         BZ    STOP
DIVERT   MVI   PENDING,0
         BAL   14,UNMASK
         LM    0,14,REGS
         BR    15
*
* Give the four states their own masks again, or those at R2. Returns
* by R14.
UNMASK   LA    2,MASKS
SETMASKS LSP   32(1,0),0(2)
         LSP   36(1,0),4(2)
         LSP   40(1,0),8(2)
         LSP   12(1,0),12(2)
         BR    14
*
* Begin the operation in the rollback area. Returns by R13.
BEGIN    LR    6,3
         LA    2,2(,9)
         CLI   0(2),0
         BE    *+8
         BAL   14,COMMAND          Set the mode of a 7-track tape
         MVC   CCW1,ROLLBACK
         TM    PENDING,PREFIXED
         BZ    BEGIN1
         MVC   CCW2,ROLLBACK
         MVC   CCW1,CHAINING
         LA    2,BYTE
         O     2,CCW1
         ST    2,CCW1
BEGIN1   BAL   7,START
         ST    10,OWNER
         ST    3,UNIT
         BR    13
*
* Wait for the trunk's operation, and post its ending to the area that
* began it, whichever that was. Returns by R13.
SERVICE  LM    5,6,OWNER
         LTR   5,5
         BCR   8,13
         DROP  10
         USING AREA,5
         XC    OWNER,OWNER
         BAL   14,WAIT
         MVC   FINAL,STATUS+8
         MVI   FINAL,0
         MVC   DEVICE,STATUS+15
         MVC   CHANNEL,STATUS+5
         MVI   SENSE,0
         TM    DEVICE,X'04'        The secondary indicator
         BCR   8,13
         LA    2,SENSE
         LA    4,X'01'
         BAL   14,ONEBYTE
         BR    13
         DROP  5
*
* Give device R6 the order at R2, or command R4 for the byte at R2, or
* the trunk's command word as it stands; then wait. Returns by R14.
COMMAND  LA    4,ORDER
ONEBYTE  ST    2,CCW1
         STC   4,CCW1
         MVC   CCW1+4(4),=X'20000001'
RUN      BAL   7,START
WAIT     TDV   0(6)
         BC    2,WAIT
         SSP   0(4,8),STATUS
         BR    14
*
START    ST    11,72               The channel address word
         SDV   0(6)
         BCR   8,7
         BC    2,START
         LA    2,=CL20'INOPERABLE'
*
* Type the reason at R2 for the operator, and idle with the caller's
* registers: this machine has no halt.
STOP     MVC   REASON,0(2)
         MVC   MESSAGE+14(1),NUMBER
         LA    2,TYPING
         ST    2,72
         SDV   0
         TDV   0
         BC    2,*-4
         BAL   14,UNMASK
         LM    0,14,REGS
         IDL   0
MESSAGE  DC    C'IOCS: DEVICE 0N: ' The stop report looks for it here
REASON   DS    CL20
*
COMPARE  CLC   0(0,4),0(2)
TYPING   CCW   WRITE,MESSAGE,X'20',L'MESSAGE+L'REASON
CHAINING CCW   WRITE,0,X'80',1
TRUNKS   DC    7XL24'00'
REGS     DS    15F
MASKS    DS    XL16                The IMRs of P1 to P4
QUIET    DS    XL16                The same, less the channels
STATUS   DS    4F                  The channel's registers
TRIES    DC    H'0'                Retries left
WANTED   DS    H                   Command and control byte
NUMBER   DS    C                   The logical number's last digit
TYPE     DC    X'00'
PRINTAPE DC    C'9',AL1(TAPE)
HELD     DC    X'01'               A print tape's next control byte
FRESH    DC    X'C1'               Zero once that tape has a line
WORDS    DC    AL1(18,26,50,58,82,90,122) In the scratch pad, by trunk
         LTORG
*
TRUNK    DSECT
CCW1     DS    D
CCW2     DS    D
OWNER    DS    A                   The area that it works for, or 0
UNIT     DS    F                   That area's device
*
AREA     DSECT
LOGICAL  DS    H                   +0  Logical device, 00-09
PENDING  DS    X                   +2  An operation awaits its check
SIMO     DS    X                   +3  Not zero: do not wait
FIRST    DS    A                   +4  First byte of the data
LAST     DS    A                   +8  Last byte
ABNORMAL DS    A                   +12
ALARM    DS    A                   +16
FINAL    DS    A                   +20 One past the last byte moved
DEVICE   DS    X                   +24 Standard device byte
SENSE    DS    X                   +25
CHANNEL  DS    X                   +26 Channel status byte
BYTE     DS    X                   +27 The last control byte
ROLLBACK DS    XL8                 +28 The last command word
         END

* A small supervisor. It shares the processor between two programs by
* the elapsed time clock, and prints for them by interrupts.
*
*        spectra70 run decks/supervisor/*.asm
*
* The programs run in state P1, without privilege, and have two calls:
*
*        SVC   0                   I have finished
*        SVC   1                   Print the R0 bytes at R1
*
* Every interrupt enters state P3 at HANDLER. That state has only six
* registers of its own: 7 and 11 to 15. Its others are words of the
* scratch pad, so that R1 is P1's interrupt status and R2 its counter.
* When neither program can run, state P2 idles.
*
MONITOR  START 0
P1IMR    EQU   32                  Words of the scratch pad
P2IMR    EQU   36
P3COUNT  EQU   42
P1REGS   EQU   96
TOP1     EQU   6                   Operands of Program Control
TOP2     EQU   4
TOP3     EQU   2
CLOCK    EQU   80
*
* The job begins and ends in P1, privileged.
         USING MONITOR,15
         SSP   P1IMR(2,0),OWNMASK Keep the mask and status,
         STM   0,15,OWNREGS        and the registers, for the end
         LSP   P3COUNT(2,0),P3START Its counter, and its R11
         PC    FINISHED,TOP3       P1 will go on at FINISHED
FINISHED L     2,SLICES
         XDECO 2,DIGITS
         MVC   SUMMARY+L'SUMMARY-4(4),DIGITS+8
         XPRNT SUMMARY,L'SUMMARY
         BR    14
         DROP  15
*
* From here on the state is P3. R12 is the task that was running.
         USING MONITOR,11
         USING TASK,12
BEGIN    ST    2,OWNCOUNT
         LSP   P1IMR(2,0),USERMASK
         LSP   P2IMR(3,0),IDLING
         SR    13,13               Find the printer: logical device 09
         IC    13,152+3*9
         LR    14,13
         SRL   14,4
         MH    14,=H'240'          Trunk times 256, plus unit
         AR    13,14
         ST    13,PRINTER
         LA    12,TASK2
         B     DISPATCH
*
HANDLER  STH   15,WEIGHT           Which interrupt this is
         CLI   RUNNING,0
         BE    DECODE              The idle state has nothing to keep
         SSP   P1REGS(16,0),REGS
         ST    2,COUNTER           With the condition code
DECODE   CLI   WEIGHT+1,64
         BL    PRINTED             A channel
         BE    TICK
         CLI   WEIGHT+1,80
         BNE   CANCEL              A program error
         STC   1,CALL
         MVI   STATE,DONE
         CLI   CALL,0
         BE    DISPATCH
         CLI   CALL,1
         BE    REQUEST
*
* A faulty program is made to print a last line, and finish.
CANCEL   MVC   REGS(8),=A(L'EPITAPH,EPITAPH)
         MVC   COUNTER,=A(QUIT)
REQUEST  MVI   STATE,QUEUED
         B     SERVE
*
TICK     L     13,SLICES
         LA    13,1(,13)
         ST    13,SLICES
         B     DISPATCH
*
PRINTED  L     13,CUSTOMER
         MVI   STATE-TASK(13),READY
         XC    CUSTOMER,CUSTOMER
*
* If the printer is free, start it on a line that is waiting.
SERVE    NC    CUSTOMER,CUSTOMER
         BNZ   DISPATCH
         LR    13,12
SERVE1   L     13,NEXT-TASK(,13)
         CLI   STATE-TASK(13),QUEUED
         BE    SERVE2
         CR    13,12
         BNE   SERVE1
         B     DISPATCH
SERVE2   MVI   STATE-TASK(13),PRINTING
         ST    13,CUSTOMER
         MVC   WRITE+1(3),REGS+5-TASK(13) Its R1
         MVC   WRITE+6(2),REGS+2-TASK(13) and its R0
         MVC   72(4,0),=A(WRITE)
         L     14,PRINTER
         SDV   0(14)               An interrupt will tell of the end
         BC    8,DISPATCH
         IDL   0                   The printer is out of order
*
* Give the processor to the next task that is ready, until a tick.
DISPATCH XC    CLOCK(4,0),CLOCK
         LR    13,12
ROUND    L     12,NEXT
         CLI   STATE,READY
         BE    RESUME
         CR    12,13
         BNE   ROUND
         MVI   RUNNING,0
         NC    CUSTOMER,CUSTOMER
         BZ    END                 Nothing is ready, or ever will be
         PC    HANDLER,TOP2
RESUME   MVI   RUNNING,1
         LSP   P1REGS(16,0),REGS
         L     2,COUNTER
         PC    HANDLER,TOP1
*
END      LSP   P1IMR(3,0),OWNMASK As they were
         LSP   P2IMR(1,0),OWNMASK
         LSP   P1REGS(16,0),OWNREGS
         PC    0,TOP1              A zero counter: no handler now
*
IDLE     IDL   0
QUIT     SVC   0
*
WRITE    CCW   3,0,X'20',1
P3START  DC    A(BEGIN,MONITOR)
USERMASK DC    X'FFF1FE00'         Errors, SVC, clock and channels
         DC    X'00010000'         Not privileged
IDLING   DC    X'0000FE00',A(0,IDLE) P2 waits for a channel
OWNMASK  DS    2F
OWNCOUNT DS    F
OWNREGS  DS    16F
PRINTER  DS    F
CUSTOMER DC    A(0)                The task whose line is printing
SLICES   DC    F'0'
WEIGHT   DS    H
CALL     DS    X
RUNNING  DC    X'00'               Zero while idling
DIGITS   DS    CL12
SUMMARY  DC    C'MONITOR  TURNS ENDED BY THE CLOCK:     '
EPITAPH  DC    C'MONITOR  A PROGRAM WAS CANCELLED'
TASK1    DC    A(TASK2),V(PRIMES),16F'0',AL1(READY)
TASK2    DC    A(TASK1),V(PERFECT),16F'0',AL1(READY)
         LTORG
*
TASK     DSECT
NEXT     DS    A                   The tasks form a ring
COUNTER  DS    F
REGS     DS    16F
STATE    DS    X
READY    EQU   0
QUEUED   EQU   1                   For the printer
PRINTING EQU   2
DONE     EQU   3
         END   MONITOR

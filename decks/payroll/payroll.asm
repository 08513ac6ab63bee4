* A weekly payroll in three modules. PAYROLL reads the time cards,
* WAGES works out the pay, and REPORT prints the register.
*
*        cd decks/payroll
*        spectra70 run devices.cards *.asm --reader time.cards
*
* With print-to-tape.cards in place of devices.cards, and the option
* --tape 9=register.tap, the same program writes a print tape.
*
PAYROLL  START 0
         EXTRN WAGES               CALL makes V constants for the rest
         YREGS
         SAVE  (14,12)
         BALR  R12,0
         USING *,R12
         ST    R13,SAVEAREA+4      Chain our save area to the caller's
         LA    R13,SAVEAREA
         L     R11,=A(FIGURES)
         USING FIGURES,R11
         LA    R10,CARD
         USING TIMECARD,R10
*
NEXT     CALL  IN,(READER)         At the last card it goes to FINISH
         CLC   CARD,=CL80' '
         BE    NEXT
         MVC   ZONES,=8X'00'       Every figure must be a digit
         MVZ   ZONES(3),TCHOURS
         MVZ   ZONES+3(4),TCRATE
         MVZ   ZONES+7(1),TCEXEMPT
         CLC   ZONES,=8X'F0'
         BE    GOOD
         CALL  REJECT,(CARD)
         B     NEXT
GOOD     MVC   EMPLOYEE,TCNUMBER
         MVC   TRADE,TCTRADE
         PACK  HOURS,TCHOURS
         PACK  RATE,TCRATE
         PACK  EXEMPT,TCEXEMPT
         L     R15,=A(WAGES)
         BALR  R14,R15
         CALL  DETAIL
         B     NEXT
*
FINISH   CALL  TOTALS
         L     R13,SAVEAREA+4
         RETURN (14,12),RC=0
*
READER   DPA   0,CARD,ABNORMAL=FINISH Logical device 00
SAVEAREA DS    18F
CARD     DS    CL80
ZONES    DS    XL8
         LTORG
*
* A time card.
TIMECARD DSECT
TCNUMBER DS    CL5                 1-5   Employee number
         DS    C
TCTRADE  DS    CL16                7-22  Trade
         DS    C
TCHOURS  DS    ZL3                 24-26 Hours, in tenths
         DS    C
TCRATE   DS    ZL4                 28-31 Cents an hour
         DS    C
TCEXEMPT DS    Z                   33    Tax exemptions
*
* The employee in hand. All three modules share this common area.
         COM
FIGURES  DS    0D
EMPLOYEE DS    CL5
TRADE    DS    CL16
EXEMPT   DS    P
RATE     DS    PL3
HOURS    DS    PL5
AMOUNTS  DS    4PL5                Gross, tax, pension and net
         END   PAYROLL

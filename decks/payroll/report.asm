* REPORT: prints the payroll register on logical device 09.
*
*   CALL DETAIL          a line for the employee in the common area
*   CALL REJECT,(CARD)   a line for a card that cannot be used
*   CALL TOTALS          the last lines
*
REPORT   START 0
         ENTRY DETAIL,REJECT,TOTALS
         YREGS
*
* Each entry saves the registers, and meets the others at ENTER.
         USING DETAIL,R15
DETAIL   SAVE  (14,12)
         LA    R2,DODETAIL
         B     ENTER
         USING REJECT,R15
REJECT   SAVE  (14,12)
         LA    R2,DOREJECT
         B     ENTER
         USING TOTALS,R15
TOTALS   SAVE  (14,12)
         LA    R2,DOTOTALS
         DROP  R15
ENTER    BALR  R12,0               The IOCS needs no save area
         USING *,R12
         USING FIGURES,R11
         L     R11,=A(FIGURES)
         LR    R3,R1
         SP    ROOM,=P'1'
         BCR   11,R2               There is room on this page
*
         AP    PAGE,=P'1'
         ZAP   ROOM,=P'49'         Fifty lines, less this one
         MVC   LINE(L'TITLE),TITLE
         MVC   LINE+69(8),185      The loader keeps the date there
         MVC   LINE+83(4),=C'PAGE'
         MVC   LINE+87(4),=X'40202120'
         ED    LINE+87(4),PAGE
         CALL  CTRL,(PRINTER,NEWPAGE)
         BAL   R9,PRINT
         MVC   LINE(COLUMNL),COLUMNS
         CALL  CTRL,(PRINTER,ONEMORE)
         BAL   R9,PRINT
         CALL  CTRL,(PRINTER,ONEMORE)
         BR    R2
*
DODETAIL MVC   LINE(5),EMPLOYEE
         MVC   LINE+7(16),TRADE
         MVC   LINE+23(7),=X'402021204B2020'
         ED    LINE+23(7),RATE
         AP    SUMS(5),HOURS
         AP    SUMS+5(5),AMOUNTS(5)
         AP    SUMS+10(5),AMOUNTS+5
         AP    SUMS+15(5),AMOUNTS+10
         AP    SUMS+20(5),AMOUNTS+15
         LA    R3,HOURS
         BAL   R9,EDIT
         B     EXIT
*
DOREJECT L     R3,0(,R3)
         MVC   LINE(33),0(R3)
         MVC   LINE+35(L'REFUSAL),REFUSAL
         BAL   R9,PRINT
         B     EXIT
*
DOTOTALS MVC   LINE(6),=C'TOTALS'
         CALL  CTRL,(PRINTER,ONEMORE)
         LA    R3,SUMS
         BAL   R9,EDIT
         CALL  TMRK,(PRINTER)      Ends a print tape; paper ignores it
EXIT     RETURN (14,12)
*
* Edit the hours and four amounts at R3, and print. Returns by R9.
EDIT     MVC   LINE+30(9),TENTHS
         ED    LINE+30(9),1(R3)
         LA    R4,LINE+39
         LA    R5,4
EDIT1    LA    R3,5(,R3)
         MVC   0(13,R4),MONEY
         ED    0(13,R4),0(R3)
         LA    R4,13(,R4)
         BCT   R5,EDIT1
PRINT    CALL  OUT,(PRINTER)
         MVC   LINE,LINE-1
         BR    R9
*
PRINTER  DPA   9,LINE
NEWPAGE  DC    X'C1'               Skip to channel 1 at once
ONEMORE  DC    X'41'               Advance one line at once
TITLE    DC    C'WEEKLY PAYROLL REGISTER'
COLUMNS  DC    C'EMP.   TRADE              RATE    HOURS'
         DC    C'        GROSS          TAX      PENSION          NET'
COLUMNL  EQU   *-COLUMNS
REFUSAL  DC    C'** NOT PAID: A FIGURE IS NOT A NUMBER'
TENTHS   DC    X'402020202021204B20' 99999.9
MONEY    DC    X'40206B2020206B2021204B2020' 9,999,999.99
ROOM     DC    PL2'0'              Lines left on this page
PAGE     DC    PL2'0'
SUMS     DC    5PL5'0'             Of the hours and the four amounts
         DC    C' '                Spread along LINE to clear it
LINE     DC    CL132' '
         LTORG
*
         COM
FIGURES  DS    0D
EMPLOYEE DS    CL5
TRADE    DS    CL16
         DS    P                   Exemptions
RATE     DS    PL3
HOURS    DS    PL5
AMOUNTS  DS    4PL5                Gross, tax, pension and net
         END

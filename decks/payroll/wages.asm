* WAGES: from HOURS, RATE and EXEMPT in the common area, works out the
* four amounts there, each rounded to the nearest cent.
*
*   Gross     the rate for each hour, and half as much again after 40
*   Tax       14 per cent of the gross, less 13.00 for each exemption
*   Pension   3.625 per cent of the gross
*
WAGES    START 0
         YREGS
         SAVE  (14,12)
         USING WAGES,R15           It calls nothing, so R15 will do
         L     R11,=A(FIGURES)
         USING FIGURES,R11
*
         ZAP   WORK,HOURS
         SP    WORK,=P'40.0'       Overtime
         BP    *+10
         ZAP   WORK,=P'0'
         MP    WORK,=P'0.5'
         ZAP   PAID,HOURS
         MP    PAID,=P'1.0'        In hundredths, like the other
         AP    WORK,PAID
         MP    WORK,RATE
         AP    WORK,=P'50'         Round, and drop two places
         DP    WORK,=P'100'
         ZAP   GROSS,WORK(8)
*
         ZAP   WORK,EXEMPT
         MP    WORK,=P'-13.00'
         AP    WORK,GROSS
         BP    *+10
         ZAP   WORK,=P'0'          Too little to be taxed
         MP    WORK,=P'0.14'
         AP    WORK,=P'50'
         DP    WORK,=P'100'
         ZAP   TAX,WORK(8)
*
         ZAP   WORK,GROSS
         MP    WORK,=P'0.03625'
         AP    WORK,=P'50000'      Five places this time
         DP    WORK,=P'100000'
         ZAP   PENSION,WORK(6)
*
         ZAP   NET,GROSS
         SP    NET,TAX
         SP    NET,PENSION
         RETURN (14,12)
*
WORK     DS    PL10
PAID     DS    PL6
         LTORG
*
         COM
FIGURES  DS    0D
         DS    CL21                Employee number and trade
EXEMPT   DS    P
RATE     DS    PL3
HOURS    DS    PL5
GROSS    DS    PL5
TAX      DS    PL5
PENSION  DS    PL5
NET      DS    PL5
         END

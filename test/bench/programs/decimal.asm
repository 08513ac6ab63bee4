* A payroll: hours times rate, rounded, less tax, totalled and edited.
DECIMAL  START X'1000'
         USING *,15
         B     BEGIN
RESULT   DS    0F
TOTAL    DC    PL8'0'
TAXES    DC    PL8'0'
BEGIN    L     2,PEOPLE
PERSON   LR    3,2
         N     3,=F'511'
         CVD   3,DOUBLE
         ZAP   HOURS,DOUBLE
         PACK  RATE,CARD
         ZAP   GROSS,HOURS
         MP    GROSS,RATE
         AP    GROSS,=P'5'
         MVO   GROSS,GROSS(6)
         CP    GROSS,=P'20000'
         BL    UNTAXED
         ZAP   WORK,GROSS
         DP    WORK,=P'7'
         SP    GROSS,WORK(7)
         AP    TAXES,WORK(7)
UNTAXED  AP    TOTAL,GROSS
         MVC   LINE,MASK
         ED    LINE,GROSS+3
         UNPK  CARD+2(2),TOTAL+6(2)
         BCT   2,PERSON
         BR    14
PEOPLE   DC    F'3000000'
DOUBLE   DS    D
CARD     DC    C'1275'
HOURS    DS    PL3
RATE     DS    PL3
GROSS    DS    PL7
WORK     DS    PL8
MASK     DC    X'4020206B2021204B2020'
LINE     DS    CL10
         END   DECIMAL

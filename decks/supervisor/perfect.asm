* The monitor's other program. It looks for numbers below 500 that are
* the sum of their divisors.
*
PERFECT  START 0
         BALR  12,0
         USING *,12
         LA    2,2                 R2: the candidate
TRY      LR    3,2
         SRL   3,1                 R3: the divisor, from half down
         SR    6,6                 R6: the sum
DIVIDE   SR    4,4
         LR    5,2
         DR    4,3
         LTR   4,4
         BNZ   *+6
         AR    6,3
         BCT   3,DIVIDE
         CR    6,2
         BNE   NEXT
         CVD   2,PACKED
         MVC   LINE+8(4),=X'40202120'
         ED    LINE+8(4),PACKED+6
         LA    0,L'LINE
         LA    1,LINE
         SVC   1                   Print
NEXT     LA    2,1(,2)
         CH    2,=H'500'
         BL    TRY
         SVC   0                   Finish
PACKED   DS    D
LINE     DC    C'PERFECT ....'
         END

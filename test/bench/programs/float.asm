* Integrates a rational function in long precision, and follows a
* damped spring in short. Long sums are of like signs, and so come out
* the same with and without a guard digit.
FLOAT    START X'1000'
         USING *,15
         B     BEGIN
RESULT   DS    4F
BEGIN    L     2,STEPS
         SDR   6,6
STEP     LD    0,X
         AD    0,DX
         STD   0,X
         LDR   2,0
         MD    2,=D'0.25'
         AD    2,=D'1.5'
         MDR   2,0
         AD    2,=D'2.125'
         LDR   4,0
         MDR   4,4
         AD    4,=D'1'
         DDR   2,4
         MD    2,DX
         ADR   6,2
         LE    0,PLACE
         ME    0,=E'0.01'
         LE    2,SPEED
         SER   2,0
         CE    2,=E'1'
         BNH   SLOW
         ME    2,=E'0.5'
SLOW     STE   2,SPEED
         AE    2,PLACE
         STE   2,PLACE
         BCT   2,STEP
         STD   6,X
         MVC   RESULT(16),X
         BR    14
STEPS    DC    F'10000000'
DX       DC    D'1E-7'
X        DC    D'0'
PLACE    DC    E'30'
SPEED    DC    E'0'
         END   FLOAT

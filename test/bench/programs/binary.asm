* Stirs a table of 256 words, and keeps a sum and a hash of it.
BINARY   START X'1000'
         USING *,15
         B     BEGIN
RESULT   DS    4F
BEGIN    L     2,PASSES
         SR    3,3
         SR    4,4
         LA    8,4
         LA    9,1020
PASS     SR    7,7
WORD     L     5,TABLE(7)
         AR    5,2
         MH    5,=H'25173'
         A     5,=F'13849'
         N     5,=X'00FFFFFF'
         ST    5,TABLE(7)
         ALR   3,5
         LR    6,4
         SRL   6,3
         XR    6,3
         LA    4,1(6,7)
         BXLE  7,8,WORD
         BCT   2,PASS
         STM   3,6,RESULT
         BR    14
PASSES   DC    F'300000'
         LTORG
TABLE    DC    256F'0'
         END   BINARY

* One of the monitor's two programs. It counts the primes below each
* thousand up to 5,000, and knows nothing of the other.
*
PRIMES   START 0
         BALR  12,0
         USING *,12
         LA    2,3                 R2: the candidate
         LA    6,1                 R6: primes so far, counting 2
         LA    7,1000              R7: the next thousand
TRY      LA    3,1                 R3: the divisor
DIVIDE   LA    3,2(,3)
         SR    4,4
         LR    5,2
         DR    4,3
         CR    5,3
         BL    PRIME               Past the square root
         LTR   4,4
         BNZ   DIVIDE
         B     NEXT
PRIME    LA    6,1(,6)
NEXT     LA    2,2(,2)
         CR    2,7
         BL    TRY
         CVD   7,PACKED
         MVC   LINE+14(6),PATTERN
         ED    LINE+14(6),PACKED+5
         CVD   6,PACKED
         MVC   LINE+21(4),PATTERN+6
         ED    LINE+21(4),PACKED+6
         LA    0,L'LINE
         LA    1,LINE
         SVC   1                   Print
         LA    7,1000(,7)
         CH    7,=H'5000'
         BNH   TRY
         SVC   0                   Finish
PACKED   DS    D
PATTERN  DC    X'402020202120',X'40202120'
LINE     DC    C'PRIMES   BELOW......:....'
         END

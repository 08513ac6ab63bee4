* Heapsorts 500 random words, then seeks as many by binary search.
SORT     START X'1000'
         USING *,15
         B     BEGIN
RESULT   DC    4F'0'
BEGIN    L     10,ROUNDS
ROUND    LA    2,SIZE
MAKE     BAL   11,RANDOM
         ST    1,TABLE-4(2)
         S     2,=F'4'
         BP    MAKE
*
         LA    2,SIZE/2           Build the heap.
         LA    3,SIZE
BUILD    BAL   11,SIFT
         S     2,=F'4'
         BP    BUILD
         LA    2,4
TAKE     L     0,TABLE            Move the greatest to the end.
         L     1,TABLE-4(3)
         ST    0,TABLE-4(3)
         ST    1,TABLE
         SR    3,2
         BAL   11,SIFT
         CR    3,2
         BH    TAKE
*
         LA    9,SIZE/4
SEEK     BAL   11,RANDOM
         SR    2,2
         LA    3,SIZE-4
HALVE    LA    4,0(2,3)
         SRL   4,3
         SLL   4,2
         C     1,TABLE(4)
         BE    FOUND
         BL    LOWER
         LA    2,4(4)
         B     NARROWED
LOWER    LR    3,4
         S     3,=F'4'
NARROWED CR    2,3
         BNH   HALVE
         B     SOUGHT
FOUND    AL    4,RESULT
         ST    4,RESULT
SOUGHT   BCT   9,SEEK
         BCT   10,ROUND
         MVC   RESULT+4(12),TABLE+SIZE/2
         BR    14
*
* Lets the word at R2 sink to its place in the heap that ends at R3.
SIFT     STM   4,6,SAVED
         LR    4,2
         L     6,TABLE-4(4)
SINK     LA    5,0(4,4)
         CR    5,3
         BH    SETTLED
         L     0,TABLE-4(5)
         BE    CHOSEN
         C     0,TABLE(5)
         BNL   CHOSEN
         L     0,TABLE(5)
         LA    5,4(5)
CHOSEN   CR    6,0
         BNL   SETTLED
         ST    0,TABLE-4(4)
         LR    4,5
         B     SINK
SETTLED  ST    6,TABLE-4(4)
         LM    4,6,SAVED
         BR    11
*
* Gives a number below 2,048 in R1.
RANDOM   L     1,SEED
         M     0,=F'69069'
         AL    1,=F'1'
         ST    1,SEED
         SRL   1,21
         BR    11
*
SIZE     EQU   2000
ROUNDS   DC    F'4000'
SEED     DC    F'1965'
SAVED    DS    3F
         LTORG
TABLE    DS    500F
         END   SORT

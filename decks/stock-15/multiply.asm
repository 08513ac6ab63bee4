* The 70/15 cannot multiply. This does it by adding, a digit at a time.
*
*   $P     return address        $P+7   multiplicand: 3 bytes, packed
*   $P+2   multiplier: 5 digits  $P+10  product: 6 bytes, packed
*
MPLY     START 0
         ENTRY MULT
PROD     EQU   $P+10
MULT     MVC   EXIT+2(2),$P
         NC    $P+2(5),LOW           Each digit becomes a binary count
         MVC   PROD(6),ZERO
         MVC   LEFT(1),FIVE
TENS     AP    PROD(6),PROD(6)       Ten times what there is so far:
         MVC   TWO(6),PROD           twice,
         AP    PROD(6),PROD(6)
         AP    PROD(6),PROD(6)       and eight times
         AP    PROD(6),TWO(6)
ADD      SB    $P+2(1),ONE(1)
         BM    SHFT
         AP    PROD(6),$P+7(3)
         B     ADD
SHFT     MVC   $P+2(4),$P+3          The next digit comes to the front
         SB    LEFT(1),ONE(1)
         BP    TENS
EXIT     B     0
*
LOW      DC    5X'0F'
ZERO     DC    X'00000000000C'
ONE      DC    X'01'
FIVE     DC    X'05'
LEFT     DS    1C                    Digits still to do
TWO      DS    6C
         END

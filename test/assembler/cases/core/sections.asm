R1       EQU   1
ONE      START 4097
         DC    A(TWO,LAST)         -> @1008 00001018 00001010
TWO      CSECT
         DC    A(INCOM)            -> @1018 00000004
         COM
         DS    F
INCOM    DS    F
         CSECT
         LR    R1,R1               -> @1020 1811
ONE      CSECT
LAST     DC    X'01'               -> @1010 01
         END
* A second program knows nothing of the first.
ONE      START
R1       DC    A(R1+2)             -> @0 00000002
         END

* model 15
         EXTRN FAR
PROG     START 1000
$P       EQU   130
GO       MVC   $P(2),BACK          -> @3E8 D20100820404
         RDF   1(2),AREA,AREA+79   -> E51204070456
         AB    BACK,=X'0001'       -> F61104040460
         HB    GO,X'8F'            -> 818F03E8
         B     $L                  -> 47F000C8
         DC    X'01'
BACK     DC    A($LS)              -> @404 00C4
         DS    C
AREA     DS    CL80
         B     FAR                 -> 47F00000
         END   GO

         MACRO
&NAME    PAIR  &A,&B,&TYPE=X,&MORE=
&NAME    DC    &TYPE'&A&B.&MORE'
         MEND
FIRST    PAIR  1,2                 -> 12
         PAIR  ,2,MORE=3           -> 23
         pair  TYPE=C,A,b          -> C182
         DC    A(FIRST)            -> 00000000
         MACRO
         SHAPE &P
         LCLA  &N,&K,&ALL,&INNER
&N       SETA  N'&P
&K       SETA  K'&P
&ALL     SETA  N'&SYSLIST
&INNER   SETA  N'&SYSLIST(1,2)
         DC    AL1(&N,&K,&ALL,&INNER)
         MEND
         SHAPE ,                   -> 00 00 02 00
         SHAPE ABC,,D              -> 01 03 03 00
         SHAPE (A,(B,C),'D,E')     -> 03 0F 01 02
         SHAPE (A)+(B,C)           -> 01 09 01 00
         SHAPE L'A,'IT''S  X'      -> 01 03 02 00
         MACRO
         PICK  &P
         DC    C'&P(1)&P(N'&P).&SYSLIST(2,2,1)&P(9)'
         MEND
         PICK  (A,B,C),(D,(E,F))   -> C1C3C5
         MACRO
         OUTER &X
         LCLC  &TWO
&TWO     SETC  '1,2'
         SHAPE &X,&TWO
         MEND
         OUTER (7,8)               -> 02 05 02 01
         END

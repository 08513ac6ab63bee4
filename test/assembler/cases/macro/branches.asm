         MACRO
         DOWN  &N
         AIF   (&N GT 0).MORE
         MEXIT
.MORE    DC    AL1(&N)
&M       SETA  &N-1
         DOWN  &M
         MEND
         DOWN  3                   -> 03 02 01
.AGAIN   ANOP
&I       SETA  &I+1
         DC    AL1(&I*&I)          -> 01 04 09
         AIF   (&I LT 3).AGAIN
         AGO   .SKIP
         THIS  IS 'NEVER LOOKED AT
         COPY  NOTHERE
         LCLC  &PASSED
.SKIP    AGO   (2).ONE,.TWO
.ONE     DC    X'01'
.TWO     DC    C'2&PASSED'         -> F2
         MACRO
         LONG
         ACTR  6000
         LCLA  &I
.NEXT    ANOP
&I       SETA  &I+1
         AIF   (&I EQ 5000).DONE,(1).NEXT
.DONE    DC    H'&I'
         MEND
         LONG                      -> 1388
         END

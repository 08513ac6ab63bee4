         MACRO
         TYPES
.NEXT    ANOP
&I       SETA  &I+1
&T       SETC  T'&SYSLIST(&I)
         DC    C'&T'
         AIF   (&I LT N'&SYSLIST).NEXT
         MEND
         MACRO
         SIZES &X
&L       SETA  L'&X
&S       SETA  S'&X
&I       SETA  I'&X
         DC    AL1(&L,&S,&I)
         MEND
P        CSECT
EARLY    DC    PL3'1.25'
         TYPES EARLY,P,12,,NONE    -> D7 D1 D5 D6 E4
         TYPES WORD,ODD,CODE,FAR   -> C6 C7 C9 E3
         TYPES CALL,SAME,(WORD,1)  -> D4 E9 C6
         TYPES WORD+4,4+WORD,F'1'  -> C6 E4 E4
         SIZES EARLY               -> 03 02 03
         SIZES WORD                -> 04 08 17
         SIZES REAL                -> 08 01 0D
&L       SETA  L'CODE+L'SAME+L'ALIAS
         DC    AL1(&L)             -> 13
WORD     DC    FS8'1'
ODD      DS    FL3
REAL     DC    DS1'1'
CODE     MVC   0(1,1),0(1)
         EXTRN FAR
CALL     TYPES 1
SAME     EQU   WORD,5,C'Z'
ALIAS    EQU   REAL+1
         END

         DC    CL'A'
*                ^ error: expected a number
         DC    C''
*               ^ error: empty
         DC    P'12-3'
*                  ^ error: - cannot stand here
         DC    2X'00
*                ^ error: closing apostrophe is missing
         DC    AL1(1),2)
*                      ^ error: closes nothing
         DC    CL300' '
*                ^ error: from 1 to 256, not 300
         L     1,=F'1A'
*                    ^ error: type F is decimal, and type X hexadecimal
         DC    C'A☃'
*                 ^ error: has no EBCDIC code
         DC    H'32768'
*               ^ error: does not fit in 2 bytes
         DC    AL1(256)
*                  ^ error: does not fit in 1 byte
         DC    E'1E76'
*               ^ error: does not fit
         DC    PL1'12'
*                 ^ warning: loses its leading digits
         DC    F
*              ^ error: has no value
         DC    A'1'
*               ^ error: between parentheses
         DC    Q(X)
*              ^ error: no type of constant Q
         DC    CS2'A'
*                ^ error: takes no scale modifier
         DC    AL.12(*)
*                    ^ error: must fill whole bytes
         DC    V(A+1)
*                ^ error: an external name, and nothing else
         DC    F'1,,2'
*                  ^ error: expected a decimal number
         DC    A(=F'1')
*                ^ error: a literal can stand only in
         DS    (LATER)C
*               ^ error: before it is known
EARLIER  DS    C
LATER    EQU   LAST-EARLIER
         DS    CL(L'SKIPPED)
*              ^ error: L'SKIPPED was taken to be 2, but is not
         DS    (CHOSEN)C
*              ^ error: CHOSEN was taken to be 1, but is not
         AGO   .SECOND
SKIPPED  DS    H
CHOSEN   EQU   1
.SECOND  ANOP
CHOSEN   EQU   2
LAST     DS    F
         END

P        CSECT
TWICE    DS    F
TWICE    DS    F
*< error: TWICE is already defined
1ST      DS    F
*< error: not a valid symbol
ALONE
*< error: a name but no operation
AFTER    EQU   HEN+1
HEN      EQU   EGG
*              ^ error: HEN is defined in terms of itself
EGG      EQU   HEN
LOST     EQU   FOUND
FOUND    EQU   NEVER
*              ^ error: NEVER is not defined
         DC    A(AFTER,LOST)
         EQU   1
*        ^ error: needs a name
         START 0
*        ^ error: START must come before
P        CSECT
         ORG   100
*              ^ error: an address in the current section
         ORG   P-8
*              ^ error: before the start
         ENTRY FOUR
*              ^ error: not an address in a control section
FOUR     EQU   4
         EXTRN MUCHTOOLONG
*              ^ error: too long for an object card
         DROP  3
*              ^ warning: no USING is in force
         POP   USING
*        ^ error: no PUSH USING
         CNOP  1,4
*              ^ error: must be even
         ICTL  1,71,16
*        ^ error: must be the first statement
         PRINT LOUD
*              ^ warning: PRINT takes
         DS    300CL65535
*        ^ error: location counter would pass
         END   4
*              ^ error: END needs an address

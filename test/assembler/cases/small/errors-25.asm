* model 25
* The faulty expressions are from page 17 of the Training Manual.
DOG      START 0
CAT      DC    A(50*HOPE)
*                   ^ error: cannot be multiplied
HOPE     DC    A(DOG+CAT+HOPE)
*                ^ error: absolute or one address
         DC    A(176-DOG)
*                ^ error: absolute or one address
         DC    A(DOG-CAT-HOPE)
*                ^ error: absolute or one address
         DC    A(DOG+CAT)
*                ^ error: absolute or one address
         DC    A(SIZE++PRICE)
*                     ^ error: a sign cannot follow an operator
SIZE     EQU   1
PRICE    EQU   2
         DC    V(FAR)
*              ^ error: has no V constants
         COM
*        ^ error: has no common areas
         LR    1,2
*        ^ error: the 70/35, 70/45 and 70/55 have it
         RDA   1(0),0,79
*        ^ error: the 70/15 has it
         END

* model 15
LONGER   START 1000
*< error: has 4 columns for a name
         ENTRY TOOBIG
*              ^ error: has 4 columns for a name
         EXTRN FAR
TOOBIG   B     FAR+4
*              ^ error: nothing can be added to an external name
         DC    X'00',AL2(*)
*                        ^ error: float bits cannot express
         DC    0H'0',AL3(*)
*                        ^ error: float bits cannot express
         B     4(1)
*                ^ error: no base registers
         B     65536
*              ^ error: from 0 to 65,535
         USING *,1
*        ^ error: no base registers
         MP    0(2),0(1)
*        ^ error: the 70/25, 70/35, 70/45 and 70/55 have it
         WR    1,0,79
*              ^ error: TRUNK(UNIT)
$L       DS    C
*< error: predefined
MORE     CSECT
*        ^ error: only one control section
         END

P        START 256
A        DC    A(2+3*4,(2+3)*4)    -> 0000000E 00000014
         DC    A(7/2,-7/2,7/0)     -> 00000003 FFFFFFFD 00000000
         DC    A(X'FFFFFFFF')      -> FFFFFFFF
         DC    AL2(B'101',C'AB')   -> 0005 C1C2
         DC    AL1(C'''',C'&&')    -> 7D 50
         DC    AL1(--5,3*-1,+2)    -> 05 FD 02
B        DC    A(*)                -> @124 00000124
         DC    A((B-A)*2)          -> 00000048
         DC    A(-A+B+A)           -> 00000124
         DC    AL1(L'LATE,L'SIZED) -> 07 09
         DC    AL1(L'=C'ABC')      -> 03
         DC    AL1(FIRST)          -> 0D
$#@_1    DC    AL1($#@_1-*+1)      -> 01
A_NAME_OF_MORE_THAN_EIGHT EQU 5
         DC    AL1(a_name_of_more_than_eight) -> 05
         DC    (COUNT)XL(COUNT)'1' -> 0001 0001
COUNT    EQU   HALF*2
HALF     EQU   1
FIRST    EQU   SECOND+1
SECOND   EQU   L'LATE+5
LATE     DS    CL7
SIZED    EQU   LATE,9,C'C'
         END

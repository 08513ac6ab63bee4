P        START 0
         USING P,15
         MVC   NAME,=CL(L'NAME)'A'     -> D202F00CF010
         DC    (SIZE)X'FF'             -> FFFFFFFF
         DC    CL(L'PART)'B'           -> C240
NAME     DS    CL3                     -> @C
PART     EQU   NAME+1,2
SIZE     EQU   L'NAME+1
         END

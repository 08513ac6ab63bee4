* A macro may define one, and may take the name of an instruction.
         MACRO
         MAKER
         MACRO
         MADE  &X
         DC    X'&X'
         MEND
         MEND
         MAKER
         MADE  AB                  -> AB
         MACRO
         MVCL  &A,&B
         DC    X'0E',AL.4(&A,&B)
         MEND
         MVCL  2,4                 -> 0E24
COPYREG  OPSYN LR
         MACRO
         LR    &A,&B
         COPYREG &B,&A
         MEND
         LR    1,2                 -> 1821
         END

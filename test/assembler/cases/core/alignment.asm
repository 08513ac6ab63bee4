P        START 0
         DC    X'01'
         CCW   2,*+8,X'20',80      -> @8 02000010 20000050
         DC    C'A',F'1'           -> @10 C1000000 00000001
         DS    AL3 (SPARE)         -> @18
         DC    FL4'1'              -> @1B 00000001
         LR    1,2                 -> @20 1812
         CNOP  6,8                 -> @22 07000700
         DS    0D
         DS    CL300               -> @28
         DC    0F'5'
         DC    X'FF'               -> @154 FF
         DS    H                   -> @156
         END

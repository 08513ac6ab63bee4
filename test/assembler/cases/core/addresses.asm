* Explicit and implied base, index and length.
P        START 0
         USING P,15
         L     1,4095(,2)          -> 58102FFF
         L     1,8(3,2)            -> 58132008
         L     1,8(3)              -> 58130008
         L     1,8(3,)             -> 58130008
         L     1,WORD              -> 5810F050
         L     1,WORD+4(7)         -> 5817F054
         STM   14,12,12(13)        -> 90ECD00C
         SLL   3,2                 -> 89300002
         MVI   NAME,C' '           -> 9240F058
         MVC   NAME,WORD           -> D213F058F050
         MVC   NAME+1(3),0(1)      -> D202F0591000
         MVC   0(0,1),0(2)         -> D20010002000
         MVC   0(L'*,1),0(2)       -> D20510002000
         MVC   NAME-P(,4),0(2)     -> D21340582000
         AP    WORD,WORD+4(2)      -> FA31F050F054
         BNE   *+8                 -> @48 4770F050
         BR    14                  -> 07FE
         SVC   255                 -> 0AFF
WORD     DS    2F                  -> @50
NAME     DS    CL20
A        DS    CL4
         MVC   0(L'A,1),0(2) DON'T PAD -> D20310002000
         SDV   X'10A'              -> 9C00010A
         END

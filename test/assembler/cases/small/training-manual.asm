* model 25
* The examples of the 70/25 Training Manual (70-25-801), by page.
* Page 15.
         START X'7D0'
         DS    5C                  -> @7D0
         DS    2C                  -> @7D5
         DS    10C                 -> @7D7
         MVC   0(1,1),0(1)         -> @7E2 D20010001000
         B     0(1)                -> @7E8 47F01000
         END
         START X'064'
         USING *,9
         USING 4195,10
         USING *+8190,11
         B     *                   -> @64 47F09000
         B     4196                -> 47F0A001
         B     *+8190-8            -> 47F0B000
         END
* Pages 16 and 17.
         START 2000
DOG      DC    A(*+6)              -> 07D6
CAT      EQU   *
         DC    A(DOG-3)            -> 07CD
FIGHT    DC    AL1(C'A',X'C1')     -> C1C1
         DC    A(5*5+1)            -> 001A
         DC    A(CAT-DOG+37)       -> 0027
         DC    A(DOG+CAT-FIGHT)    -> 07CE
         DC    A(DOG+437*6)        -> 120E
* Page 19.
C3       DC    3C'ABC'             -> C1C2C3 C1C2C3 C1C2C3
X2       DC    2X'3F4'             -> 03F4 03F4
         DC    AL1(L'C3,L'X2)      -> 03 02
         DC    2CL3'ABC'           -> C1C2C3 C1C2C3
         DC    2XL5'3F6'           -> 00000003F6 00000003F6
         DC    2CL2'1AB'           -> F1C1 F1C1
         DC    A(256)              -> 0100
* Page 22.
         B     0                   -> 47F00000
         NOP   0                   -> 47000000
         BH    0                   -> 47200000
         BL    0                   -> 47400000
         BE    0                   -> 47800000
         BO    0                   -> 47100000
         BP    0                   -> 47200000
         BM    0                   -> 47400000
         BZ    0                   -> 47800000
* Pages 4 and 38.
         BC    X'F',4000(1)        -> 47F01FA0
         BC    X'1',8              -> 47100008
         END
* Page 42.
         ORG   3000
INP      DS    400C                -> @BB8
RPR      DS    80C                 -> @D48
         ORG   RPR
ACCT     DS    8C                  -> @D48
NAME     DS    25C                 -> @D50
ADR      DS    30C                 -> @D69
AMT      DS    10C                 -> @D87
FILL     DS    7C                  -> @D91
RDIN     DC    A(INP)              -> @D98 0BB8
         DC    A(80)               -> @D9A 0050
TLY      DC    X'0505'             -> @D9C 0505
CTR      DC    X'01'               -> @D9E 01
         END
* Pages 29, 37 and 46, where register 1 holds 0 and register 2 4096.
P        START 0
         USING 0,1
         USING 4096,2
         AP    BAL(3),AMT(3)       -> FA22238F241E
*              ^ warning: right only where the program is assembled
         CLC   P+2700(8),P+2800    -> D5071A8C1AF0
         XC    P+3110(1),X'0031'   -> D7001C261031
BAL      EQU   P+5007
AMT      EQU   P+5150
         END

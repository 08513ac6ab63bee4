P        START 0
         USING P,15
         LH    1,=H'2'             -> 4810F014
         L     1,=F'1'             -> 5810F010
         DC    X'FF'
         LTORG
* A new pool. Literals that are alike are shared, unless they hold *.
         CLC   =C'ABC',0(1)        -> @16 D502F0481000
         L     2,=A(*)             -> 5820F040
         L     2,=A(*)             -> 5820F044
         IC    3,=C'ABC'(4)        -> 4334F048
         IC    3,=C'ABC'+1         -> 4330F049
         LM    0,1,=2F'7'          -> 9801F038
         DC    X'FF'               -> @30 FF
* The last pool ends the first section, before this one.
Q        CSECT
         DC    A(Q)                -> @50 00000050
         END

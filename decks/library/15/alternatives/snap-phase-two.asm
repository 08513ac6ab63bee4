* Phase two of the Dual-Phase Memory Dump/Snapshot of the 70/15.
* Written for spectra70 after the 70/15 Programming System Information
* Manual (70-15-501), pages 23-25.
*
* A program of its own. It reads the records of phase one from logical
* device 01, and has the single-phase SNAP's editor print them on 09.
*
MDP2     START 0
         EXTRN IN
         EXTRN MDED
         EXTRN MDRC
         EXTRN MDRE
MDGO     MVC   $P(4),*+10
         B     IN
         DC    A(*+4)
         DC    A(MDIN)
         CLC   MDRC(4),MDKM
         BE    MDOK
         HB    MDGO,X'E5'            START passes the record over
MDOK     MVC   $P(2),*+10
         B     MDED
         DC    A(MDGO)
MDEF     HB    *,X'00'
MDAL     MVC   $P+5(1),155           Device 01 in the table
         HB    MDGO,X'E4'
*
MDIN     DC    X'0001'               The device parameter area
         DC    X'0000'
         DC    A(MDRC)
         DC    A(MDRE)
         DC    A(MDEF)
         DC    A(MDAL)
         DS    12C
MDKM     DC    C'DUMP'
         END   MDGO

* SNAP: phase one of the Dual-Phase Memory Dump/Snapshot of the 70/15.
* Written for spectra70 after the 70/15 Programming System Information
* Manual (70-15-501), pages 23-25. It runs unchanged on a 70/25.
*
* It is called as the single-phase SNAP is, but needs far less memory:
* it only writes the bytes on logical device 07, a tape or a punch, for
* phase two to print. Put it among the program's decks, and the single-
* phase SNAP stays out.
*
MDP1     START 0
         ENTRY SNAP
MDDV     EQU   173                   Device 07 in the table
*
* Take memory 48 bytes at a time, into the record at MDRC. An address
* of 0 is filled in by an earlier instruction, as are trunk and unit.
SNAP     MVC   MDCC(1),MDKC          Keep a number that will set the
         BZ    MD01                  same condition code when doubled
         MVC   MDCC(1),MDKC+1
         BM    MD01
         MVC   MDCC(1),MDKC+2
         BP    MD01
         MVC   MDCC(1),MDKC+3
MD01     MVC   MDPA(10),$P
         MVC   MDRN+2(2),$P
         MVC   MDDT(8),185           The print date
         MVC   MDAD(2),MDLH
         CLC   MDLH(2),MDRH
         BH    MD02
         CLC   MDRH(2),148           The highest address in memory
         BC    X'C',MD03
MD02     HB    MD05,X'E3'
MD03     MVC   MD04+4(2),MDAD
MD04     MVC   MDDA(48),0
*
* Write the record.
         MVC   MDW1+1(1),MDDV
         MVC   MDW2+1(1),MDDV
         MVC   MDW3+1(1),MDDV
MDW1     PS    0(0)                  A 70/25's channel must be freed
MDW2     WR    0(0),MDRC,MDDA+47
         BC    X'8',MDW3
         MVC   $P+5(1),MDDV
         HB    MDW1,X'8F'            Inoperable: START tries again
MDW3     IOS   0(0),MDSB,MDSB
         TM    MDSB,X'9F'
         BZ    MDW4
         MVC   $P+5(1),MDDV
         HB    MDW4,X'E4'            The record is spoilt or lost
MDW4     AB    MDAD(2),MDKN(1)
         BO    MD05
         CLC   MDAD(2),MDRH
         BC    X'C',MD03
MD05     AP    MDCC(1),MDCC(1)
MDRN     B     0
*
MDKC     DC    X'0C1D1C5C'           Packed 0, -1, 1 and 5
MDKN     DC    X'30'                 48 bytes to a record
MDCC     DS    1C
MDSB     DS    1C                    The sense byte
*
MDRC     DC    C'DUMP'               The record: its mark,
MDPA     DS    10C                   the calling sequence,
MDLH     EQU   MDPA+2
MDRH     EQU   MDPA+4
MDDT     DS    8C                    the date,
MDAD     DS    2C                    where the data lay,
MDDA     DS    48C                   and the data
         END

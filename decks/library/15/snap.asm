* SNAP: the Single-Phase Memory Dump/Snapshot of the 70/15.
* Written for spectra70 after the 70/15 Programming System Information
* Manual (70-15-501), pages 21-22. It runs unchanged on a 70/25.
*
*        MVC   $P(10),*+10
*        B     SNAP
*        DC    A(*+10)               Return address
*        DC    A(LEFT)               First byte to dump
*        DC    A(RGHT)               Last byte to dump
*        DC    C'NAME'               Shown in the heading
*
* It prints on logical device 09, which may be a tape, needs no IOCS,
* and leaves the condition code as it was. An address of 0 below is
* filled in by an earlier instruction, and so is every trunk and unit.
*
MDSP     START 0
         ENTRY SNAP
         ENTRY MDED                  These three serve the second
         ENTRY MDRC                  phase of the dual-phase dump
         ENTRY MDRE
MDDV     EQU   179                   Device 09 in the table
*
* Take memory 48 bytes at a time, into the record at MDRC.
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
         MVC   MDER+2(2),*+10
         B     MDE1
         DC    A(*+2)
         AB    MDAD(2),MDKN(1)
         BO    MD05
         CLC   MDAD(2),MDRH
         BC    X'C',MD03
MD05     AP    MDCC(1),MDCC(1)
MDRN     B     0
*
* Print the record, with a heading if it is the first of its dump.
MDED     MVC   MDER+2(2),$P
MDE1     CLC   MDAD(2),MDLH
         BC    X'7',MDE2
         MVC   MDLN(4),MDPA+6
         MVC   MDLN+5(40),MDKH
         MVC   MDLN+50(8),MDDT
         MVC   MDHI(6),MDPA
         MVC   MDHR+2(2),*+10
         B     MDHX
         DC    A(*+2)
         MVC   MDLN+9(4),MDHO
         MVC   MDLN+40(4),MDHO+4
         MVC   MDLN+45(4),MDHO+8
         MVC   MDPR+2(2),*+10
         B     MDPT
         DC    A(MDE2)
MDE2     MVC   MDHI(2),MDAD
         MVC   MDHR+2(2),*+10
         B     MDHX
         DC    A(*+2)
         MVC   MDLN(4),MDHO
         MVC   MDST(1),MDKS
*
* Fill a line: graphics while MDST is an asterisk, then hexadecimal.
MDL1     MVC   MDL2+4(2),MDKD
         MVC   MDL6+2(2),MDKL
         MVC   MDAT(2),MDAD
         XC    MDNO(1),MDNO
MDL2     MVC   MDHI(1),0
         MVC   MDHR+2(2),MDKX
         CLC   MDST(1),MDKS
         BC    X'7',MDHX
         MVC   MDHO(2),MDKP          A period, unless it is a graphic
         MVC   MDL3+4(2),MDKG
MDL3     MVC   MDHI+1(2),0
         AB    MDL3+4(2),MDK2(1)
         CLC   MDHI(1),MDHI+2
         BH    MDL3
         CLC   MDHI(1),MDHI+1
         BL    MDL6
         MVC   MDHO(1),MDHI
MDL6     MVC   0(2),MDHO
         CLC   MDAT(2),MDRH
         BE    MDL8                  The end of the dump
         AB    MDNO(1),MDK1(1)
         CLC   MDNO(1),MDKN
         BE    MDL8                  The end of the line
         AB    MDAT(2),MDK1(1)
         AB    MDL2+4(2),MDK1(1)
         AB    MDL6+2(2),MDK2(1)
         TM    MDNO,X'03'
         BC    X'7',MDL2
         AB    MDL6+2(2),MDK1(1)     A space after four bytes
         TM    MDNO,X'0F'
         BC    X'7',MDL2
         MVC   MDL7+2(2),MDL6+2      An asterisk after sixteen
MDL7     MVC   0(1),MDST
         AB    MDL6+2(2),MDK2(1)
         B     MDL2
MDL8     MVC   MDPR+2(2),*+10
         B     MDPT
         DC    A(*+2)
         CLC   MDST(1),MDKS
         MVC   MDST(1),MDKP+1
         BE    MDL1
MDER     B     0
*
* Turn the six bytes at MDHI into twelve digits at MDHO. Each digit is
* put right while it is leftmost, and then goes round to the end.
MDHX     UNPK  MDHO(13),MDHI(7)
         MVC   MDCT(1),MDKC          Twelve
MDH1     CLC   MDHO(1),MDK9
         BC    X'C',MDH2
         SB    MDHO(1),MDKA(1)
MDH2     MVC   MDHO+12(1),MDHO
         MVC   MDHO(12),MDHO+1
         SB    MDCT(1),MDK1(1)
         BP    MDH1
MDHR     B     0
*
* Print the line and clear it. A tape gets the control byte as well.
MDPT     MVC   MDP1+1(1),MDDV
         MVC   MDP2+1(1),MDDV
         MVC   MDP4+1(1),MDDV
         MVC   MDP2+2(2),MDKW
         TM    MDDV+1,X'0E'          Type 1 is tape
         BC    X'7',MDP1
         SB    MDP2+2(2),MDK1(1)
MDP1     PS    0(0)                  A 70/25's channel must be freed
MDP2     WR    0(0),0,MDLN+115
         BC    X'8',MDP4
         MVC   $P+5(1),MDDV
         HB    MDP1,X'8F'            Inoperable: START tries again
MDP4     IOS   0(0),MDCT,MDCT
         TM    MDCT,X'9F'
         BZ    MDP5
         MVC   $P+5(1),MDDV
         HB    MDP5,X'E4'            The line is spoilt or lost
MDP5     MVC   MDLN(1),MDKP+1
         MVC   MDLN+1(115),MDLN
MDPR     B     0
*
* Constants.
MDKD     DC    A(MDDA)
MDKG     DC    A(MDGR)
MDKL     DC    A(MDLN+5)
MDKW     DC    A(MDLN)
MDKX     DC    A(MDL6)
MDKC     DC    X'0C1D1C5C'           Packed 0, -1, 1 and 5
MDKH     DC    C'RTN:     RCA 70/15 MEMORY DUMP HSM     /'
MDKP     DC    C'. '
MDKS     DC    C'*'
MDK9     DC    C'9'
MDKA     DC    X'39'                 From X'FA' down to C'A'
MDK2     DC    X'02'
MDKN     DC    X'30'                 48 bytes to a line
MDGR     DC    X'40404A505A616A6F'   The first and last code of each
         DC    X'797F81899199A1A9'   run of graphics
         DC    X'B0B0BABBC0C9D0D9'
         DC    X'E0E0E2E9F0F9FFFF'
MDK1     DC    X'01'                 Also the line's control byte
MDLN     DC    116C' '
*
* The record, as the first phase of the dual-phase dump writes it.
MDRC     DS    4C                    Its mark
MDPA     DS    10C                   The calling sequence
MDLH     EQU   MDPA+2
MDRH     EQU   MDPA+4
MDDT     DS    8C                    The date
MDAD     DS    2C                    Where the data lay
MDDA     DS    48C
MDRE     EQU   *-1
*
* Working storage.
MDAT     DS    2C                    The address of the byte in hand,
MDNO     DS    1C                    and its number in the line
MDST     DS    1C
MDCC     DS    1C
MDCT     DS    1C
MDHI     DS    7C
MDHO     DS    13C
         END

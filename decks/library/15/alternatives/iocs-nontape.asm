* IOCS: the Input/Output Control System of the 70/15, non-tape version.
* Written for spectra70 after the 70/15 Programming System Information
* Manual (70-15-501), pages 6-9. It runs unchanged on a 70/25.
*
* It is called as the tape version is, but has only IN, OUT, CHK and
* CTRL, takes parameter areas of 16 bytes, and needs half the memory.
* Put it among the program's decks, and the tape version stays out.
*
IOCS     START 0
         ENTRY IN
         ENTRY OUT
         ENTRY CHK
         ENTRY CTRL
*
* The functions, as IOFN and the pending indicator hold them.
IOFI     EQU   1                     Input
IOFO     EQU   2                     Output
IOFC     EQU   4                     Control
*
* Each entry ends in a model of the instruction that it asks for, with
* the function for a unit.
IN       MVC   IOMO(2),*+10
         B     IOGO
         RDF   0(IOFI),0,0
OUT      MVC   IOMO(2),*+10
         B     IOGO
         WR    0(IOFO),0,0
CTRL     MVC   IOMO(2),*+10
         B     IOGO
         WRC   0(IOFC),0,0
CHK      XC    IOFN(1),IOFN          No function
*
* Work on a copy of the parameter area. An address of 0 is filled in
* by an earlier instruction, and so is every trunk and unit.
IOGO     MVC   IORN+2(2),$P
         MVC   IOG1+4(2),$P+2
         MVC   IOEX+2(2),$P+2
IOG1     MVC   IOPA(16),0
*
* Look the device up. Its number may be binary or two characters.
         MVC   IONO(2),IOPA
         NC    IONO(2),IOKL
         TM    IOPA+1,X'F0'
         BM    IOG2
         CLC   IONO(2),IOKA-1
         BL    IOG3
IOG2     HB    IORN,X'E1'            No such logical device
IOG3     MVC   IOG4+4(2),IOKD
         AB    IOG4+4(2),IONO(2)     Three bytes a device
         AB    IOG4+4(2),IONO(2)
         AB    IOG4+4(2),IONO(2)
IOG4     MVC   IODV(2),0
         TM    IODV+1,X'0E'          Type 1 is tape
         BC    X'7',IOG5
         HB    IORN,X'E6'
*
* Four times the trunk finds both its status and its slot in IOTT.
IOG5     UNPK  IOS1+5(1),IODV(1)     Swap the halves
         NC    IOS1+5(1),IOKL
         AB    IOS1+5(1),IOS1+5(1)
         AB    IOS1+5(1),IOS1+5(1)
         MVC   IOG6+4(2),IOKS
         AB    IOG6+4(2),IOS1+4(2)
         MVC   IOE1+2(2),IOG6+4
IOG6     MVC   IOSL(3),0
*
* Service the trunk: wait for its operation, and post the ending to
* the parameter area that began it, whichever that was.
IOSV     MVC   IOPS+1(1),IODV
IOPS     PS    0(0)                  This also frees a 70/25's channel
         CLC   IOSL(2),IOK0
         BE    IOCK
IOS1     MVC   IOEN(3),0             Final address and device byte
         MVC   IOSN+1(1),IOSL+2
IOSN     IOS   0(0),IOEN+3,IOEN+3
         MVC   IOS2+2(2),IOSL
         AB    IOS2+2(2),IOKB(1)
IOS2     MVC   0(4),IOEN
         CLC   IOSL(2),$P+2
         BC    X'7',IOS3
         MVC   IOPA+12(4),IOEN       It was this one
IOS3     XC    IOSL(2),IOSL
*
* Check this device's last operation, if that has not been done.
IOCK     TM    IOPA+2,X'0F'
         BZ    IORQ
         TM    IOPA+15,X'9F'         Parity error, illegal operation
         BC    X'7',IOAL
         TM    IOPA+2,IOFC
         BO    IORQ
         TM    IOPA+15,X'60'         End of file or page
         BC    X'7',IOAB
*
* Build the instruction that is asked for, and issue it.
IORQ     MVC   IOPA+2(1),IOFN        Pending, unless this is a CHK
         TM    IOFN,X'0F'
         BZ    IOEX
         MVC   IOXI(1),IOMO
         MVC   IOXI+1(1),IODV
         MVC   IOXI+2(4),IOPA+4
         TM    IOFN,IOFC
         BZ    IOR1
         MVC   IOCB(1),$P+4
         MVC   IOXI+2(4),IOKC
IOR1     TM    IOPA+3,X'0F'
         BZ    IOXI
         TM    IOFN,IOFI
         BZ    IOXI
         MVC   IOXI(1),IOMA          Read while the program computes
IOXI     WRC   0(0),0,0
         BC    X'8',IOI1
         MVC   $P+5(1),IODV
         HB    IOXI,X'8F'            Inoperable: START tries again
IOI1     MVC   IOSL(2),$P+2          The trunk works for this area
         MVC   IOSL+2(1),IODV
         XC    IOFN(1),IOFN          What is left to do is a CHK,
         TM    IOPA+3,X'0F'
         BZ    IOSV                  now or at the next call
         B     IOEX
*
* The returns. $P still holds the normal one, and the area's address.
IOAL     MVC   IORN+2(2),IOPA+10
         B     IOA1
IOAB     MVC   IORN+2(2),IOPA+8
IOA1     XC    IOPA+2(1),IOPA+2
         CLC   IORN+2(2),IOK0
         BC    X'7',IOEX
         MVC   IORN+2(2),$P
         HB    IOEX,X'E2'            The program gave no such address
IOEX     MVC   0(16),IOPA
IOE1     MVC   0(3),IOSL
IORN     B     0
*
* Models and constants.
IOMA     RDA   0(0),0,0
IOKC     DC    A(IOCB)
         DC    A(IOCB)
IOKD     DC    A(152)                The Device Correspondence Table
IOKS     DC    A(IOTT)
IOKL     DC    X'0F0F'
IOK0     DC    X'0000'
IOKA     DC    X'0A'
IOKB     DC    X'0C'
*
* Working storage.
IOMO     DS    2C                    The entry's model
IOFN     EQU   IOMO+1
IOPA     DS    16C                   The parameter area
IONO     DS    2C                    The logical device number
IODV     DS    2C                    Trunk and unit, and type
IOEN     DS    4C                    How an operation ended
IOSL     DS    3C                    This trunk's slot
IOCB     DS    1C                    The control byte
IOTT     DC    32X'00'               Each trunk's slot: the area that
*                                    it works for, or 0, and its unit
         END

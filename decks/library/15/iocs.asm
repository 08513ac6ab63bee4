* IOCS: the Input/Output Control System of the 70/15, tape version.
* Written for spectra70 after the 70/15 Programming System Information
* Manual (70-15-501), pages 6-9. It runs unchanged on a 70/25.
*
*        MVC   $P(4),*+10            For CTRL: $P(5), A(*+6), and
*        B     IN                    after the area's address the
*        DC    A(*+4)                control byte and a byte to keep
*        DC    A(AREA)               the return address even
*
* A device parameter area:
*   +0  logical device, 00-09     +12 final address
*   +2  pending indicator: zero   +14 standard device byte
*   +3  01 for simultaneous work  +15 sense byte
*   +4  first byte of the data    +16 (cyclic parity character)
*   +6  last byte of the data     +17 the last instruction issued
*   +8  abnormal return address   +23 the last control byte
*   +10 alarm return address      +16 to +23: tapes 01-07 alone
*
* The 70/15 has no registers. An address of 0 below is filled in by
* an earlier instruction, and so is every trunk and unit.
*
IOCS     START 0
         ENTRY IN
         ENTRY OUT
         ENTRY CHK
         ENTRY RWD
         ENTRY RWDA
         ENTRY TMRK
         ENTRY CTRL
*
* The functions, as IOFN and the pending indicator hold them.
IOFI     EQU   1                     Input
IOFO     EQU   2                     Output
IOFC     EQU   4                     Control
IOFT     EQU   8                     Control that only a tape needs
*
* Each entry ends in a model of the instruction that it asks for, with
* the function for a unit and the control byte for a first address.
IN       MVC   IOMO(4),*+10
         B     IOGO
         RDF   0(IOFI),0,0
OUT      MVC   IOMO(4),*+10
         B     IOGO
         WR    0(IOFO),0,0
RWD      MVC   IOMO(4),*+10
         B     IOGO
         WRC   0(IOFT),X'01',0
RWDA     MVC   IOMO(4),*+10
         B     IOGO
         WRC   0(IOFT),X'02',0
TMRK     MVC   IOMO(4),*+10
         B     IOGO
         WRC   0(IOFT),X'13',0
CTRL     MVC   IOMO(2),*+16
         MVC   IOCB(1),$P+4
         B     IOGO
         WRC   0(IOFC),0,0
CHK      XC    IOFN(1),IOFN          No function
*
* Work on a copy of the parameter area.
IOGO     MVC   IORN+2(2),$P
         MVC   IOG1+4(2),$P+2
         MVC   IOEX+2(2),$P+2
IOG1     MVC   IOPA(24),0
         MVC   IOEX+1(1),IOKF        Sixteen bytes will go back
         MVC   IOTR(1),IOKA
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
IOG4     MVC   IODV(3),0
*
* A tape on 00, 08 or 09 stands in for reader, punch or printer, whose
* parameter area may be the short one.
         TM    IODV+1,X'0E'          Type 1 is tape
         BC    X'7',IOG5
         OC    IOFL(1),IOKT
         TM    IOFL,X'08'
         BO    IOG5
         TM    IOFL,X'07'
         BZ    IOG5
         OC    IOFL(1),IOKO
         MVC   IOEX+1(1),IOKG        All 24 bytes will go back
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
IOSV     CLC   IOSL(2),IOK0
         BE    IOCK
         MVC   IOPS+1(1),IOSL+2
         MVC   IOSN+1(1),IOSL+2
IOPS     PS    0(0)
IOS1     MVC   IOEN(3),0             Final address and device byte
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
         TM    IOPA+15,X'80'         Parity error
         BO    IORT
         TM    IOPA+15,X'1F'         Protected, or illegal operation
         BC    X'7',IOAL
         TM    IOPA+2,IOFI+IOFO
         BZ    IOC1
         TM    IOPA+15,X'60'         End of file, tape or page
         BC    X'7',IOAB
IOC1     XC    IOPA+2(1),IOPA+2
         MVC   IOTR(1),IOKA
*
* Build the instruction that is asked for, if this device needs it.
IORQ     TM    IOFN,X'0F'
         BZ    IOEX
         MVC   IOOP(1),IOMO
         MVC   IOOP+1(1),IODV
         MVC   IOOP+2(4),IOPA+4
         TM    IOFN,IOFI+IOFO
         BM    IOR3
         MVC   IOOP+2(4),IOKC
         MVC   IOPA+23(1),IOCB
         TM    IOFN,IOFT
         BZ    IOR1
         TM    IOFL,X'80'
         BZ    IOEX                  Only a tape is rewound or marked
         B     IOR4
IOR1     TM    IOFL,X'C0'
         BC    X'B',IOR4
         TM    IOFL,X'09'            A tape would mistake a stacker or
         BC    X'E',IOEX             paper order for one of its own
         MVC   IOPC(1),IOCB          Keep the printer's for its line
         B     IOEX
IOR3     TM    IOFL,X'89'
         BC    X'E',IOR4
         TM    IOFN,IOFO
         BZ    IOR4
         OC    IOFL(1),IOKP          A line for a print tape starts a
         SB    IOOP+2(2),IOK1(1)     byte early, with its control byte
         MVC   IOPA+23(1),IOPC
         MVC   IOPC(1),IOK1          Then print and advance one
IOR4     MVC   IOPA+2(1),IOFN        Pending
         XC    IOFN(1),IOFN          What is left to do is a CHK
         TM    IOPA+3,X'0F'
         BZ    IOR5
         TM    IOFL,X'C0'            A stand-in has no room to keep
         BM    IOR5                  the instruction for a retry
         OC    IOFL(1),IOKW
         TM    IOPA+2,IOFI
         BZ    IOR5
         MVC   IOOP(1),IOMA          Read while the program computes
IOR5     CLC   IODV+2(1),IOK0
         BE    IOIS
         MVC   IOXI(6),IOMM          Set the mode of a 7-track tape
         MVC   IOXR+2(2),IOKI
         B     IOXQ
*
* Issue it. For a print tape, borrow the byte before the line.
IOIS     MVC   IOXI(6),IOOP
         MVC   IOXR+2(2),IOKJ
         TM    IOFL,X'10'
         BZ    IOXQ
         MVC   IOI1+4(2),IOOP+2
         MVC   IOI2+2(2),IOOP+2
         MVC   IOI5+2(2),IOOP+2
IOI1     MVC   IOHB(1),0
IOI2     MVC   0(1),IOPA+23
         B     IOXQ
IOI3     MVC   IOSL(2),$P+2          The trunk works for this area
         MVC   IOSL+2(1),IODV
         TM    IOFL,X'20'
         BO    IOEX
         TM    IOFL,X'10'
         BZ    IOSV
         MVC   IOI4+1(1),IODV
IOI4     PS    0(0)
IOI5     MVC   0(1),IOHB
         B     IOSV
*
* After a parity error on tape, go back over the block, erase it if it
* was being written, and try again: ten times.
IORT     TM    IOFL,X'80'
         BZ    IOAL
         TM    IOPA+2,IOFI+IOFO
         BZ    IOAL
         SB    IOTR(1),IOK1(1)
         BM    IOAL
         MVC   IOXI(6),IOMB
         MVC   IOXR+2(2),*+10
         B     IOXQ
         DC    A(*+2)
         TM    IOPA+2,IOFO
         BZ    IOIS
         MVC   IOXI(6),IOOP
         MVC   IOXI(1),IOME
         MVC   IOXR+2(2),IOKI
*
* Execute the instruction in IOXI on this device, and go on at IOXR.
IOXQ     MVC   IOX1+1(1),IODV
         MVC   IOXI+1(1),IODV
IOX1     PS    0(0)                  A 70/25's channel must be freed
IOXI     WRC   0(0),0,0
IOXR     BC    X'8',0
         MVC   $P+5(1),IODV
         HB    IOX1,X'8F'            Inoperable: START tries again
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
IOME     WRE   0(0),0,0
IOMB     WRC   0(0),IOK6,IOK6        Backspace a block
IOMM     WRC   0(0),IODV+2,IODV+2
IOKC     DC    A(IOPA+23)
         DC    A(IOPA+23)
IOKD     DC    A(152)                The Device Correspondence Table
IOKI     DC    A(IOIS)
IOKJ     DC    A(IOI3)
IOKS     DC    A(IOTT)
IOKL     DC    X'0F0F'
IOK0     DC    X'0000'
IOKA     DC    X'0A'
IOK1     DC    X'01'
IOK6     DC    X'06'
IOKB     DC    X'0C'
IOKF     DC    X'0F'
IOKG     DC    X'17'
IOKT     DC    X'80'                 In IOFL: the device is a tape,
IOKO     DC    X'40'                 and no stand-in;
IOKW     DC    X'20'                 return without waiting;
IOKP     DC    X'10'                 this is a line for a print tape
*
* Working storage.
IOMO     DS    4C                    The entry's model
IOFN     EQU   IOMO+1
IOCB     EQU   IOMO+3
IOPA     DS    24C                   The parameter area
IOOP     EQU   IOPA+17
IONO     DS    2C                    The logical device number,
IOFL     EQU   IONO+1                with flags in its high half
IODV     DS    3C                    Trunk and unit, type, tape mode
IOEN     DS    4C                    How an operation ended
IOSL     DS    3C                    This trunk's slot
IOTR     DS    1C                    Retries left
IOHB     DS    1C                    The borrowed byte
IOPC     DC    X'01'                 A print tape's next control byte
IOTT     DC    32X'00'               Each trunk's slot: the area that
*                                    it works for, or 0, and its unit
         END

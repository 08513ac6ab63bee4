* The seven entries of the IOCS, as in CALL OUT,(AREA). Each is a
* program by itself, so that a routine of your own may have the name of
* one and leave the others usable. R0, R1 and R15 change.
*
IN       START 0
         USING *,15
         LA    0,X'0500'           Read
         L     1,0(,1)
         L     15,=V($IOCS)
         BR    15
         END
OUT      START 0
         USING *,15
         LA    0,X'0300'           Write
         L     1,0(,1)
         L     15,=V($IOCS)
         BR    15
         END
CHK      START 0
         USING *,15
         SR    0,0                 Only check the last operation
         L     1,0(,1)
         L     15,=V($IOCS)
         BR    15
         END
RWD      START 0
         USING *,15
         LH    0,=X'1701'          Rewind
         L     1,0(,1)
         L     15,=V($IOCS)
         BR    15
         END
RWDA     START 0
         USING *,15
         LH    0,=X'1702'          Rewind and disconnect
         L     1,0(,1)
         L     15,=V($IOCS)
         BR    15
         END
TMRK     START 0
         USING *,15
         LH    0,=X'1713'          Write a tape mark
         L     1,0(,1)
         L     15,=V($IOCS)
         BR    15
         END
CTRL     START 0                   CALL CTRL,(AREA,BYTE)
         USING *,15
         LM    0,1,0(1)
         MVC   ORDER+1(1),0(1)
         LR    1,0
         LH    0,ORDER
         L     15,=V($IOCS)
         BR    15
ORDER    DC    H'1792'             X'0700': Write Control
         END

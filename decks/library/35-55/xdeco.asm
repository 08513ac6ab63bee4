* The routine behind XDECO: edits R0 into the twelve bytes at R1.
*
$XDECO   START 0
         USING *,15
         CVD   0,PACKED
         LR    0,1
         MVC   EDITED,PATTERN
         LA    1,EDITED+11         EDMK marks no forced digit
         EDMK  EDITED,PACKED+2
         BNM   *+10
         BCTR  1,0
         MVI   0(1),C'-'
         LR    1,0
         MVC   0(12,1),EDITED
         SPM   14
         B     4(,14)
PACKED   DS    D
EDITED   DS    CL12
PATTERN  DC    C' ',9X'20',X'2120'
         END

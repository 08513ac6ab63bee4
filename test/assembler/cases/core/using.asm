* The smallest displacement wins, and then the highest register.
P        START 0
         USING P,15
         USING P+8,12
         L     1,P+12              -> 5810C004
         L     1,P+4               -> 5810F004
         USING P,3
         L     1,P+4               -> 5810F004
         DROP  15,12
         L     1,P+12              -> 5810300C
         USING P,4,5
         L     1,P+4100            -> 58105004
         USING REC,9
         L     1,KEY               -> 58109004
         PUSH  USING
         DROP
         USING REC,2
         L     1,KEY               -> 58102004
         POP   USING
         L     1,KEY               -> 58109004
         USING 8192,6
         L     1,8200              -> 58106008
         DROP  9
         USING REC,0
         L     1,KEY               -> 58100004
REC      DSECT
         DS    F
KEY      DS    F
         END

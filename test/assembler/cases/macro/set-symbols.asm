         GBLA  &COUNT
         MACRO
         TALLY
         GBLA  &COUNT
         LCLA  &OWN
&COUNT   SETA  &COUNT+1
&OWN     SETA  &OWN+1
         DC    AL1(&COUNT,&OWN)
         MEND
         TALLY                     -> 01 01
         TALLY                     -> 02 01
&A       SETA  -7/2+X'10'*(&COUNT-1)
         DC    AL1(&A)             -> 0D
&A       SETA  0-5
         DC    C'&A'               -> F5
&C       SETC  'AB''C'.'&A.D'
&K       SETA  K'&C
         DC    AL1(&K)             -> 06
&D       SETC  '&C'(1,2)'&C'(5,9).(2)'Z'
         DC    C'&D'               -> C1C2F5C4E9E9
&D       SETC  '&C'(9,1).'&C'(6,*)
         DC    C'&D..&&'           -> C44B50
         LCLC  &T(5)
&T(2)    SETC  'X''1F''','12'
&A       SETA  &T(2)+&T(1+2)+N'&T
         DC    AL1(&A)             -> 2E
&B1      SETB  (&A GT 5 AND NOT ('&D' EQ 'X' OR 0))
&B2      SETB  ('Z' LT 'AA' AND 'A' LT '1')
&B3      SETB  (NOT 1 OR 1 XOR &B1)
         DC    B'&B1&B2&B3'        -> 06
TEN      EQU   10
&A       SETA  TEN*2
&OP      SETC  'LR'
L&A      &OP   1,&COUNT            -> 1812
         DC    AL1(*-L20)          -> 02
         END

P        START 0
         USING P,15
         L     1,4096(,2)
*                ^ error: from 0 to 4,095, not 4,096
         L     1,0-1(,2)
*                ^ error: from 0 to 4,095, not -1
         DR    5,6
*              ^ error: must be even
         LER   0,3
*                ^ error: 0, 2, 4 or 6
         L     16,NOWHERE
*              ^ error: from 0 to 15
*                 ^ error: NOWHERE is not defined
         LR    1,P
*                ^ error: must be absolute
         LR    1
*              ^ error: takes 2 operands, not 1
         LR    1, 2
*              ^ error: operand 2 is missing
         MVC   BIG,BIG
*              ^ error: implied length of BIG is 300
         AP    0(17,1),0(1,1)
*                ^ error: from 0 to 16
         MVI   0(1),256
*                   ^ error: from 0 to 255
         MVI   0(1,2),0
*              ^ error: takes no index or length
         L     1,P+5000
*                ^ error: no base register reaches
         L     1,P*2
*                ^ error: cannot be multiplied
         L     1,P+P
*                ^ error: one address plus a number
         L     1,P+2
*                ^ warning: needs a word boundary
         B     P+1
*              ^ warning: needs a halfword boundary
         ST    1,=F'0'
*                ^ warning: changes this literal
         L     1,F'1'
*                 ^ error: not '
         L     1,(2
*                  ^ error: ends too soon
         LA    1,2147483647+1
*                ^ error: does not fit in a word
         MVCL  2,4
*        ^ error: lacks MVCL, an instruction of the IBM System/370
         LPSW  0
*        ^ error: lacks LPSW, an instruction of the IBM System/360
         AB    0(1,1),0(1,1)
*        ^ error: the 70/15 and 70/25 have it
LABEL    OOPS  1,2
*        ^ error: OOPS is not an instruction
         B     LABEL
         MP    0(4,1),0(4,2)
*                     ^ warning: shorter than the first
         DP    0(16,1),0(9,2)
*                      ^ warning: at most 8 bytes
         DP    0(0,1),0(0,2)
         LA    1,8 - FOUR
*                  ^ warning: taken as a remark
         LA    1,8 - AS A REMARK MAY BEGIN
         DC    F'1' ,F'2'
*                   ^ warning: taken as a remark
   * INDENTED
*  ^ error: a comment begins with * in column 1
; ANOTHER HABIT
*< error: a comment begins with * in column 1
BIG      DS    CL300
         END

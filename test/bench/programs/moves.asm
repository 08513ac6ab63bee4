* Enciphers a card, finds its first word, and makes a line of both.
MOVES    START X'1000'
         USING *,15
         B     BEGIN
RESULT   DC    4F'0'
BEGIN    LA    3,255
FILL     LR    4,3
         MH    4,=H'37'
         LA    4,11(4)
         STC   4,CIPHER(3)
         BCT   3,FILL
         L     5,CARDS
NEXT     STC   5,CARD+40
         MVC   WORK,CARD
         TR    WORK,CIPHER
         MVI   LINE,C' '
         MVC   LINE+1(131),LINE
         MVC   LINE+40(80),WORK
         LA    1,CARD+79
         TRT   CARD,BLANKS
         LA    3,CARD+1
         SR    1,3
         EX    1,TAKE
         MVC   LINE+20(8),CARD+72
         CLC   LINE+72(16),LAST
         BE    SAME
         MVC   LAST,LINE+72
         XC    RESULT(16),LAST
         TR    RESULT(4),CIPHER
SAME     MVZ   LINE+20(8),=8C'0'
         BCT   5,NEXT
         BR    14
TAKE     MVC   LINE(0),CARD
CARDS    DC    F'6000001'
         LTORG
CARD     DC    CL72'TRANSLATION OF A CARD IMAGE',C'00000010'
WORK     DS    CL80
LINE     DS    CL132
LAST     DC    XL16'0'
CIPHER   DC    X'0B',XL255'0'
BLANKS   DC    XL64'0',X'04',XL191'0'
         END   MOVES

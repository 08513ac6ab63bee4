// Small 70/35-55 programs that drive the devices themselves, with no supplied routine.

/** `BAL 10,IO` with the device in R2 and the command word in R1. It returns with the test's condition code. */
const IO = `IO       ST    1,72
         SDV   0(2)
         BCR   7,10
POLL     TDV   0(2)
         BC    2,POLL
         BR    10`;

/** Copies records of up to 80 bytes from one device address to another, until the input has an unusual end. */
export const copier = (from: string, to: string) => `COPY     START 0
         BALR  12,0
         USING *,12
NEXT     MVC   CARD,BLANKS
         LA    2,X'${from}'
         LA    1,GET
         BAL   10,IO
         BCR   7,14
         LA    2,X'${to}'
         LA    1,PUT
         BAL   10,IO
         B     NEXT
${IO}
GET      CCW   5,CARD,X'20',80
PUT      CCW   3,CARD,X'20',80
CARD     DS    CL80
BLANKS   DC    CL80' '
         END
`;

/** Writes one line on a device, and then does as it is told. */
export const greeter = (device: string, then: string) => `HELLO    START 0
         BALR  12,0
         USING *,12
         LA    2,X'${device}'
         LA    1,PUT
         BAL   10,IO
         ${then}
${IO}
PUT      CCW   3,LINE,0,5
LINE     DC    C'HELLO'
         END
`;

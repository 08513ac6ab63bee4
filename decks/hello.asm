* The smallest program:  spectra70 run decks/hello.asm
*
HELLO    START 0
         WTO   'HELLO, WORLD'      The supplied library prints it
         BR    14                  R14 holds the way out of the job
         END   HELLO

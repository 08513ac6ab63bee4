* Two phases that take turns in the same memory. At an XFR card the
* loader stops and gives control to the phase that it has loaded. That
* phase branches back to the loader, which puts the next one over it.
*
*        spectra70 run decks/overlay.asm
*
OVERLAY  START 0
LOADER   EQU   200                 $L: the loader reads on
*
* The root stays in memory, and carries the results across.
CUBES    DS    5F
LINE     DC    CL24' '
AREA     DS    0D                  Both phases begin here
*
PHASE1   BALR  12,0
         USING *,12
         L     11,ROOT1
         USING OVERLAY,11
         WTO   'PHASE 1 WORKS OUT THE CUBES'
         LA    2,5
CUBE     LR    5,2
         MR    4,2
         MR    4,2
         LR    3,2
         BCTR  3,0
         SLL   3,2
         ST    5,CUBES(3)
         BCT   2,CUBE
         B     LOADER
ROOT1    DC    A(OVERLAY)
         DROP  11,12
         XFR   PHASE1
*
         ORG   AREA
PHASE2   BALR  12,0
         USING *,12
         L     11,ROOT2
         USING OVERLAY,11
         WTO   'PHASE 2, IN ITS PLACE, PRINTS THEM'
         LA    2,1
         LA    3,CUBES
SHOW     XDECO 2,LINE
         L     5,0(,3)
         XDECO 5,LINE+12
         XPRNT LINE,24
         LA    2,1(,2)
         LA    3,4(,3)
         CH    2,FIVE
         BNH   SHOW
         BR    14
ROOT2    DC    A(OVERLAY)
FIVE     DC    H'5'
         END   PHASE2

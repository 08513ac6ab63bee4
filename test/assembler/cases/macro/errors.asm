         MACRO
         BAD   &P,&KEY=
         LR    &P,1
*              ^ error: from 0 to 15
&P       SETC  'X'
*< error: cannot be set
         AGO   .NOWHERE
*              ^ error: there is no .NOWHERE in this macro
         MNOTE 0,'ONLY FOR THE LISTING'
         MNOTE 8,'&P WON''T DO'
         MEND
         BAD   16,KYE=1
*        ^ error: 16 WON'T DO
*                 ^ warning: no keyword KYE
         BAD   (1
*              ^ error: has no partner
         BAD   KEY=1,KEY=2
*                    ^ error: given twice
         MNOTE 4,'CAREFUL'
*        ^ warning: CAREFUL
&QUOTED  SETC  '''A B'''
         MNOTE 4,'NOT &QUOTED,&QUOTED'
*        ^ warning: NOT 'A B','A B'
         DC    C'R&D'
*                 ^ error: &D is not defined
&A       SETA  'ABC'
*              ^ error: ABC is not a number
&A       SETC  'ABC'
*< error: is a SETA symbol
&C       SETC  'ABC'(0,1)
*                    ^ error: begins at character 1
&A       SETA  L'MISSING
*              ^ error: no length attribute
         L     1,&A(2)
*                ^ error: not an array
         AIF   (&A EQ).X
*                    ^ error: expected a term
         MEXIT
*        ^ error: belongs in a macro definition
         COPY  NOTHERE
*              ^ error: no member NOTHERE
AR       OPSYN
         AR    1,2
*        ^ error: OPSYN has removed AR
         MACRO
*        ^ error: has no MEND
         OPEN
         END

         MACRO
         INNER
         DC    C'&SYSNDX'
         MEND
         MACRO
         OUTER
         INNER
         DC    C'&SYSNDX'
         MEND
         MACRO
         ASIDE
OTHER    DSECT
&SYSECT  CSECT
         DC    C'&SYSECT'
         MEND
P        START
         OUTER                     -> F0F0F0F2 F0F0F0F1
         ASIDE                     -> D7
         DC    C'&SYSDATE'         -> F0F361F1F561F6F7
         DC    C'&SYSTIME.&SYSPARM' -> F0F94BF3F0
         END

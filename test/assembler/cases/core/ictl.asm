         ICTL  10,50,20
IGNORED  A  DC X'01' -> 01
IGNORED     DC X'02',  -> 02 03                   X IGNORED
IGNORED            X'03'
            END

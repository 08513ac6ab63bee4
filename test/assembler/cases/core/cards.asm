* Continuation cards.
         DC    C'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAX
               '
         DC    X'01'               -> @36 01
         DC    X'02',              A REMARK -> 02 03                   X
               X'03'               ANOTHER
         DC    X'04'               A REMARK THAT -> 04                 XSEQ00010
               GOES ON, AND DOESN'T END WELL
* A comment may run as far to the right as it likes, and swallows nothing at all.
         DC    X'05'               -> 05
         DC    X'06'               -> 06                                SEQ00020
	DC	X'07' -> 07.						this remark is pushed past column 72
								DC	X'08' -> 08
 DC X'09' -> 09. A remark may hold ☃ and 😀
         END

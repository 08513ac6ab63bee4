P        START 0
         DS    CL8
         ORG   P+2
         DS    C                   -> @2
         ORG
N        DS    C                   -> @8
         ORG   *+7
         ORG   P
         ORG   ,                   A REMARK
         DC    X'01'               -> @10 01
         END

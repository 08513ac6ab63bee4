# The macro language: variable symbols in model statements, and the operands of conditional assembly.
# The tokens are in src/assembler/syntax/tokens.ts, and the trees in conditional-tree.ts beside it.
@preprocessor typescript
@{%
import * as tree from "../syntax/conditional-tree.js";
import { shapeLexer } from "../syntax/shape-lexer.js";
import { list, longerList } from "../syntax/tree.js";
%}
@lexer shapeLexer

# A field of a model statement, or the inside of a string.
model -> part:*                               {% tree.joined %}

part ->
    %text                                     {% tree.text %}
  | variable                                  {% id %}

# %subscripted is a variable symbol with its opening parenthesis.
variable ->
    %variable                                 {% tree.variable %}
  | %subscripted values ")"                   {% tree.subscripted %}

# The operands of SETA, SETB, SETC, ACTR and the declarations.
values ->
    value                                     {% list %}
  | values "," value                          {% longerList %}

# The operands of AIF and AGO.
branches ->
    branch                                    {% list %}
  | branches "," branch                       {% longerList %}

branch -> group:? %sequence                   {% tree.branch %}

# One syntax serves arithmetic, logic and characters. The place where a value is used settles its type.
value ->
    value ("OR" | "XOR") conjunction          {% tree.binary %}
  | conjunction                               {% id %}

conjunction ->
    conjunction ("AND") negation              {% tree.binary %}
  | negation                                  {% id %}

negation ->
    ("NOT") negation                          {% tree.unary %}
  | relation                                  {% id %}

relation ->
    sum (%comparison) sum                     {% tree.binary %}
  | sum                                       {% id %}

sum ->
    sum ("+" | "-") product                   {% tree.binary %}
  | product                                   {% id %}

product ->
    product ("*" | "/") factor                {% tree.binary %}
  | factor                                    {% id %}

factor ->
    ("+" | "-") factor                        {% tree.unary %}
  | term                                      {% id %}
  | variable                                  {% id %}
  | %attribute (term | variable)              {% tree.attribute %}
  | group                                     {% id %}
  | characters                                {% id %}

term  -> %term                                {% tree.term %}
group -> "(" value ")"                        {% tree.group %}

# After a substring, the period that joins two strings may be left out.
characters ->
    piece                                     {% id %}
  | piece "." characters                      {% tree.concatenation %}
  | substring characters                      {% tree.concatenation %}

piece ->
    string                                    {% id %}
  | substring                                 {% id %}
  | group (string | substring)                {% tree.repetition %}

string    -> "'" model "'"                              {% tree.string %}
substring -> string "(" value "," (value | "*") ")"     {% tree.substring %}

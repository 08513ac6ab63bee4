# The operands of DC and DS, and literals: 3FL2S4E-1'1.5,2' or AL3(TABLE+8).
@lexer shapeLexer

constants ->
    constant                          {% tree.list %}
  | constants "," constant            {% tree.longerList %}

# The first amount is the duplication factor.
constant ->
    valuedConstant                               {% id %}
  | amount:? type length:? scale:? exponent:?    {% tree.constant %}

valuedConstant -> amount:? type length:? scale:? exponent:? nominal    {% tree.constant %}

type     -> (%letter | "L" | "S" | "E")    {% tree.only %}
length   -> "L" ".":? amount               {% tree.lengthModifier %}
scale    -> "S" signedAmount               {% tree.second %}
exponent -> "E" signedAmount               {% tree.second %}

amount ->
    %decimal                          {% tree.term %}
  | group                             {% id %}

signedAmount ->
    amount                            {% id %}
  | %signedDecimal                    {% tree.term %}

nominal ->
    %quoted                           {% tree.quoted %}
  | "(" addresses ")"                 {% tree.addresses %}

addresses ->
    operand                           {% tree.list %}
  | addresses "," operand             {% tree.longerList %}

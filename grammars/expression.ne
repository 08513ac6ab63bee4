# Expressions, as they stand in operands and constants.
# %term is a symbol or a self-defining term: 4095, X'FFF', B'101', C'AB'.
@lexer shapeLexer

expression ->
    expression ("+" | "-") product    {% tree.binary %}
  | product                           {% id %}

product ->
    product ("*" | "/") factor        {% tree.binary %}
  | factor                            {% id %}

factor ->
    ("+" | "-") factor                {% tree.signed %}
  | primary                           {% id %}

primary ->
    term                              {% id %}
  | location                          {% id %}
  | literal                           {% id %}
  | "L'" term                         {% tree.lengthOf %}
  | "L'" location                     {% tree.lengthOf %}
  | "L'" literal                      {% tree.lengthOf %}
  | group                             {% id %}

term     -> %term                     {% tree.term %}
location -> "*"                       {% tree.location %}
literal  -> "=" valuedConstant        {% tree.literal %}
group    -> "(" expression ")"        {% tree.group %}

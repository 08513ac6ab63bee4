# The operand field of machine instructions and assembler instructions.
# The tokens are in src/assembler/syntax/tokens.ts, and the trees in tree.ts beside it.
@preprocessor typescript
@{%
import { shapeLexer } from "../syntax/shape-lexer.js";
import * as tree from "../syntax/tree.js";
%}
@lexer shapeLexer

# An operand may be left out, as in EQU 5,,C'X'. The operation decides whether that will do.
operands ->
    operand:?                         {% tree.list %}
  | operands "," operand:?            {% tree.longerList %}

# What the parentheses hold, whether index, length, base or unit, is for the instruction's format to say.
operand ->
    expression                                         {% tree.plainOperand %}
  | expression "(" expression ",":? ")"                {% tree.operandWithOne %}
  | expression "(" expression:? "," expression ")"     {% tree.operandWithTwo %}

@include "expression.ne"
@include "constants.ne"

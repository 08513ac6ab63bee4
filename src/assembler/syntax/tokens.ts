// The tokens of the grammars. A sign is its own kind; the other kinds are those that the grammars write with %.
import moo from "moo";

const signs = (characters: string): moo.Rules => Object.fromEntries(Array.from(characters, (sign) => [sign, sign]));

const OPEN = { "(": { match: "(", push: "expression" } };
const CLOSE = { ")": { match: ")", pop: 1 } };
const STRAY = { stray: moo.error };
const QUOTED = /'(?:[^']|'')*'(?!')/;
const SYMBOL_OR_NUMBER = /[\w$#@]+/;

/** Starts in the state `expression`, or for DC and DS in `constant`. */
export function operandLexer(): moo.Lexer {
  const modifier = (letter: string): string => ("LSE".includes(letter.toUpperCase()) ? letter.toUpperCase() : "letter");
  const constantParts = {
    letter: { match: /[A-Za-z]/, type: modifier },
    decimal: /\d+/,
    signedDecimal: /(?<=[SEse])[+-]\d+/,
    quoted: QUOTED,
  };
  return moo.states({
    expression: {
      ...signs("+-*/,"),
      ...OPEN,
      ...CLOSE,
      "=": { match: "=", next: "literal" },
      "L'": /[Ll]'/,
      term: new RegExp(`[XBCxbc]${QUOTED.source}|(?![XBCxbc]')${SYMBOL_OR_NUMBER.source}`),
      ...STRAY,
    },
    constant: { ...signs(",."), ...OPEN, ...constantParts, ...STRAY },
    literal: {
      ...signs("."),
      ...OPEN,
      ...CLOSE,
      ...constantParts,
      sign: { match: /[-+*/,]/, type: (sign) => sign, next: "expression" },
      ...STRAY,
    },
  });
}

const VARIABLE = /&[A-Za-z$#@_][\w$#@]*/;

function keyword(word: string): string {
  const upper = word.toUpperCase();
  if (/^(?:EQ|NE|[LG][TE])$/.test(upper)) return "comparison";
  return /^(?:AND|X?OR|NOT)$/.test(upper) ? upper : "term";
}

/** Starts in the state `model` for a field of a model statement, else in `expression`. */
export function conditionalLexer(): moo.Lexer {
  const variables = {
    subscripted: { match: new RegExp(`${VARIABLE.source}\\(`), push: "expression" },
    variable: VARIABLE,
  };
  return moo.states({
    model: { ...variables, text: { match: /(?:[^&]|&&|&(?![A-Za-z$#@_]))+/, lineBreaks: true } },
    string: {
      ...variables,
      text: { match: /(?:[^&']|''|&&|&(?![A-Za-z$#@_]))+/, lineBreaks: true },
      "'": { match: /'/, pop: 1 },
    },
    expression: {
      ...signs("+-*/,"),
      ...OPEN,
      ...CLOSE,
      "'": { match: "'", push: "string" },
      blank: / +/,
      ...variables,
      sequence: /\.[A-Za-z$#@_][\w$#@]*/,
      ".": /\./,
      attribute: /[TLSIKNDtlsiknd]'/,
      term: { match: new RegExp(`[XBCxbc]'(?:[^'&]|''|&&)*'|${SYMBOL_OR_NUMBER.source}`), type: keyword },
      ...STRAY,
    },
  });
}

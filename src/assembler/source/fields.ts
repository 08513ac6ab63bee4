// Where an operand field ends, and where its commas divide it. Both hang on which apostrophes open strings.

const BLANK = 0x20;
const APOSTROPHE = 0x27;
const AMPERSAND = 0x26;
const OPEN = 0x28;
const CLOSE = 0x29;
const COMMA = 0x2c;

const ATTRIBUTE = /(?<=(?:^|[^\w$#@&])[LTKNSI])'(?=[A-Z$#@_&*=])/iy;
// Outside conditional assembly, D' begins a floating-point constant.
const CONDITIONAL_ATTRIBUTE = /(?<=(?:^|[^\w$#@&])[LTKNSID])'(?=[A-Z$#@_&*=])/iy;
// A subscript within a string may hold an attribute, as in '&LIST(N'&LIST)'.
const SUBSCRIPT_TO_ATTRIBUTE =
  /&[A-Z$#@_][\w$#@]*\((?:[\w$#@&+*/,(-]|\)(?=[-+*/,])|(?<=[^\w$#@&][LKNSI])'(?=[A-Z$#@_&]))*/iy;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** The index of the apostrophe that closes the string opened at `open`, or the length of the text. */
function stringEnd(text: string, open: number): number {
  for (let i = open + 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === APOSTROPHE) return i;
    if (code !== AMPERSAND) continue;
    if (text.charCodeAt(i + 1) === AMPERSAND) i++;
    else if (matchesAt(SUBSCRIPT_TO_ATTRIBUTE, text, i)) i = SUBSCRIPT_TO_ATTRIBUTE.lastIndex - 1;
  }
  return text.length;
}

/** The index of the blank that ends the operands, if one does. In conditional assembly, parentheses may hold blanks. */
export function operandEnd(text: string, conditional = false, from = 0): number {
  let depth = 0;
  for (let i = from; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > CLOSE) continue;
    if (code === BLANK && (depth <= 0 || !conditional)) return i;
    if (code === OPEN) depth++;
    else if (code === CLOSE) depth--;
    else if (code === APOSTROPHE && !matchesAt(conditional ? CONDITIONAL_ATTRIBUTE : ATTRIBUTE, text, i)) {
      i = stringEnd(text, i);
    }
  }
  return text.length;
}

interface Division {
  readonly parts: string[];
  /** The index of an apostrophe or parenthesis that has no partner. */
  readonly unpaired?: number;
}

/** Cuts the text at the commas that stand outside strings and parentheses. */
export function divide(text: string): Division {
  const parts: string[] = [];
  const opened: number[] = [];
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === OPEN) {
      opened.push(i);
    } else if (code === CLOSE) {
      if (opened.pop() === undefined) return { parts, unpaired: i };
    } else if (code === COMMA && opened.length === 0) {
      parts.push(text.slice(start, i));
      start = i + 1;
    } else if (code === APOSTROPHE && !matchesAt(ATTRIBUTE, text, i)) {
      const close = stringEnd(text, i);
      if (close === text.length) return { parts, unpaired: i };
      i = close;
    }
  }
  parts.push(text.slice(start));
  return { parts, unpaired: opened[0] };
}

/** The text between apostrophes, with each pair of apostrophes or of ampersands made one. */
export function unquote(inside: string): string {
  return inside.includes("''") || inside.includes("&&") ? inside.replace(/(['&])\1/g, "$1") : inside;
}

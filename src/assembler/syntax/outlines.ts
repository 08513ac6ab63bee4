// A short cut past the lexer. Most operand fields hold only symbols, numbers and signs. Two such fields with the same
// signs in the same order have the same tokens but for their spelling, so the first one's tree serves the second.
import type { Statement } from "../source/statement.js";
import { PARSERS, type Parsed } from "./parser.js";
import type { OperandField } from "./tree.js";

const SIGNS = ",()+-*/";
const SYMBOL_CHARACTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789$#@_";
const SYMBOLIC = SIGNS.length;
const OTHER = SYMBOLIC + 1;

/** The class of each ASCII character: its index among the signs, or one of the two above. */
const CLASSES = new Uint8Array(128).fill(OTHER);
for (let i = 0; i < SIGNS.length; i++) CLASSES[SIGNS.charCodeAt(i)] = i;
for (let i = 0; i < SYMBOL_CHARACTERS.length; i++) CLASSES[SYMBOL_CHARACTERS.charCodeAt(i)] = SYMBOLIC;

interface Outline {
  readonly next: (Outline | undefined)[];
  tree: OperandField | undefined;
}

const newOutline = (): Outline => ({ next: new Array(OTHER).fill(undefined), tree: undefined });

const outlines = newOutline();
/** So that the words can be copied to an array of just their size. A longer field goes to the lexer. */
const scrap = new Array<string>(32).fill("");

/** Gives what `PARSERS.operands` would. */
export function parseOperands(text: string, statement: Statement): Parsed<OperandField> {
  let outline = outlines;
  let count = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const kind = CLASSES[text.charCodeAt(end++)] ?? OTHER;
    if (kind === OTHER || count === scrap.length) return PARSERS.operands.parse(text, statement);
    if (kind === SYMBOLIC) while (end < text.length && CLASSES[text.charCodeAt(end)] === SYMBOLIC) end++;
    scrap[count++] = text.slice(start, end);
    outline = outline.next[kind] ??= newOutline();
  }
  outline.tree ??= PARSERS.operands.parse(text, statement).tree;
  return { tree: outline.tree, words: scrap.slice(0, count) };
}

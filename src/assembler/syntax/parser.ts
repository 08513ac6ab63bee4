// From the text of a field to its words and its tree. A program has few shapes of field, and each is parsed once.
import type { Lexer } from "moo";
import { Fault, type Place } from "../../diagnostics/report.js";
import { grouped } from "../../diagnostics/words.js";
import { LIMITS } from "../limits.js";
import { type FieldName, placeOf, type Statement } from "../source/statement.js";
import { syntaxFault } from "./complaints.js";
import type { Branch, Formula, Joined } from "./conditional-tree.js";
import type { Span } from "./shape-lexer.js";
import { type Outcome, outcomeOf, type Start } from "./shapes.js";
import { conditionalLexer, operandLexer } from "./tokens.js";
import type { ConstantField, OperandField } from "./tree.js";

export interface Parsed<Tree> {
  readonly tree: Tree;
  /** The text of each token. */
  readonly words: readonly string[];
}

export interface ParsedFormula<Tree> extends Parsed<Tree> {
  /** The words in upper case, and a variable symbol without its parenthesis. */
  readonly names: readonly string[];
}

/** A node in the trie of shapes. */
interface Shape<Tree> {
  readonly next: Map<string, Shape<Tree>>;
  outcome: Outcome<Tree> | undefined;
}

// Literals and constants repeat. A table of them all would cost more in cache misses than it saved.
const RECENT_TEXTS = 1024;

/** Scrap space, so that the words can be copied to an array of just their size. */
const scrap = new Array<string>(LIMITS.tokens).fill("");

class Parser<Tree> {
  readonly #start: Start;
  readonly #lexer: () => Lexer;
  readonly #state: string;
  readonly #shapes: Shape<Tree> = { next: new Map(), outcome: undefined };
  readonly #recent = new Map<string, Parsed<Tree>>();

  constructor(start: Start, lexer: () => Lexer, state: string) {
    this.#start = start;
    this.#lexer = lexer;
    this.#state = state;
  }

  /** `text` is a field of the statement, or the part of one that begins at `offset`. */
  parse(text: string, statement: Statement, field: FieldName = "operand", offset = 0): Parsed<Tree> {
    const known = this.#recent.get(text);
    if (known !== undefined) return known;
    const parsed = this.#parseAnew(text, statement, field, offset);
    if (this.#recent.size === RECENT_TEXTS) this.#recent.clear();
    this.#recent.set(text, parsed);
    return parsed;
  }

  #parseAnew(text: string, statement: Statement, field: FieldName, offset: number): Parsed<Tree> {
    const lexer = this.#lex(text);
    let shape = this.#shapes;
    let count = 0;
    for (let token = lexer.next(); token !== undefined; token = lexer.next()) {
      if (count === LIMITS.tokens) {
        const message = `the ${field} has more than the limit of ${grouped(LIMITS.tokens)} terms and signs`;
        throw new Fault(placeOf(statement, field), message);
      }
      shape = shape.next.get(token.type as string) ?? grow(shape, token.type as string);
      scrap[count++] = token.text;
    }
    const words = scrap.slice(0, count);
    shape.outcome ??= outcomeOf(this.#start, this.shapeOf(text)) as Outcome<Tree>;
    const { outcome } = shape;
    if (!("stuck" in outcome)) return { tree: outcome.tree, words };
    const place = (span: Span): Place => placeOfSpan(statement, words, span, field, offset);
    throw syntaxFault({ ...outcome, start: this.#start, kinds: this.shapeOf(text).split(" "), words, place });
  }

  /** The kinds of the tokens, with a blank between each two. */
  shapeOf(text: string): string {
    return Array.from(this.#lex(text), ({ type }) => type).join(" ");
  }

  #lex(text: string): Lexer {
    const lexer = this.#lexer().reset(text);
    lexer.setState(this.#state);
    return lexer;
  }
}

function grow<Tree>({ next }: Shape<Tree>, kind: string): Shape<Tree> {
  const shape = { next: new Map(), outcome: undefined };
  next.set(kind, shape);
  return shape;
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

const [operandTokens, conditionalTokens] = [once(operandLexer), once(conditionalLexer)];

export const PARSERS = {
  operands: new Parser<OperandField>("operands", operandTokens, "expression"),
  constants: new Parser<ConstantField>("constants", operandTokens, "constant"),
  model: new Parser<Joined>("model", conditionalTokens, "model"),
  values: new Parser<readonly Formula[]>("values", conditionalTokens, "expression"),
  branches: new Parser<readonly Branch[]>("branches", conditionalTokens, "expression"),
};

/** The fields of a macro are met again at every call, so these are remembered by their text. */
export class FormulaParser<Tree> {
  readonly #parser: Parser<Tree>;
  readonly #texts = new Map<string, ParsedFormula<Tree>>();

  constructor(parser: Parser<Tree>) {
    this.#parser = parser;
  }

  parse(text: string, statement: Statement, field: FieldName = "operand", offset = 0): ParsedFormula<Tree> {
    const known = this.#texts.get(text);
    if (known !== undefined) return known;
    const { tree, words } = this.#parser.parse(text, statement, field, offset);
    const names = words.map((word) => (word[0] === "&" ? word.replace("(", "") : word).toUpperCase());
    const parsed = { tree, words, names };
    this.#texts.set(text, parsed);
    return parsed;
  }
}

export function textOf(words: readonly string[], { from, to }: Span): string {
  let text = "";
  for (let i = from; i < to && i < words.length; i++) text += words[i];
  return text;
}

export function placeOfSpan(
  statement: Statement,
  words: readonly string[],
  span: Span,
  field: FieldName = "operand",
  offset = 0,
): Place {
  const before = textOf(words, { from: 0, to: span.from });
  return placeOf(statement, field, offset + before.length, textOf(words, span).length);
}

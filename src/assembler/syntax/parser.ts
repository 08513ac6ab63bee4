// From the text of a field to its tree and words, by way of two caches: one of texts, and one of shapes.
import type { Lexer } from "moo";
import { Fault, type Place } from "../../diagnostics/report.js";
import { grouped } from "../../diagnostics/words.js";
import { LIMITS } from "../limits.js";
import { type FieldName, placeOf, type Statement } from "../source/statement.js";
import type { Value } from "../values.js";
import { syntaxFault } from "./complaints.js";
import type { Branch, Formula, Joined } from "./conditional-tree.js";
import type { Span } from "./shape-lexer.js";
import { type Outcome, parseShape, type Start } from "./shapes.js";
import { conditionalLexer, operandLexer } from "./tokens.js";
import type { ConstantField, OperandField } from "./tree.js";

/** The text of a token, shared by all its uses in a program. */
export interface Word {
  readonly text: string;
  /** In upper case, and for a variable symbol without its parenthesis. */
  readonly name: string;
  /** A term's value, once it is known. */
  value: Value | undefined;
}

export interface Parsed<Tree> {
  readonly tree: Tree;
  readonly words: readonly Word[];
}

/** A node of the trie of shapes. */
class Shape<Tree> {
  readonly #next = new Map<string, Shape<Tree>>();
  readonly #before: Shape<Tree> | undefined;
  readonly #kind: string;
  outcome: Outcome<Tree> | undefined;

  constructor(before?: Shape<Tree>, kind = "") {
    this.#before = before;
    this.#kind = kind;
  }

  followedBy(kind: string): Shape<Tree> {
    let next = this.#next.get(kind);
    if (next === undefined) {
      next = new Shape(this, kind);
      this.#next.set(kind, next);
    }
    return next;
  }

  kinds(): string[] {
    const kinds: string[] = [];
    for (let shape: Shape<Tree> = this; shape.#before; shape = shape.#before) kinds.push(shape.#kind);
    return kinds.reverse();
  }
}

/** One kind of field. What it learns of shapes holds for every program. */
class Language<Tree> {
  readonly shapes = new Shape<Tree>();
  readonly start: Start;
  readonly lexer: () => Lexer;
  readonly state: string;

  constructor(start: Start, lexer: () => Lexer, state: string) {
    this.start = start;
    this.lexer = lexer;
    this.state = state;
  }
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

const languages = once(() => {
  const [operand, conditional] = [once(operandLexer), once(conditionalLexer)];
  return {
    operands: new Language<OperandField>("operands", operand, "expression"),
    constants: new Language<ConstantField>("constants", operand, "constant"),
    model: new Language<Joined>("model", conditional, "model"),
    values: new Language<readonly Formula[]>("values", conditional, "expression"),
    branches: new Language<readonly Branch[]>("branches", conditional, "expression"),
  };
});

class FieldParser<Tree> {
  readonly #language: Language<Tree>;
  readonly #words: Map<string, Word>;
  readonly #texts = new Map<string, Parsed<Tree>>();
  readonly #scrap: Word[] = [];

  constructor(language: Language<Tree>, words: Map<string, Word>) {
    this.#language = language;
    this.#words = words;
  }

  /** `text` is a field of the statement, or the part of one that begins at `offset`. */
  parse(text: string, statement: Statement, field: FieldName = "operand", offset = 0): Parsed<Tree> {
    const known = this.#texts.get(text);
    if (known !== undefined) return known;
    const language = this.#language;
    const lexer = language.lexer().reset(text);
    lexer.setState(language.state);
    let shape = language.shapes;
    let count = 0;
    for (let token = lexer.next(); token !== undefined; token = lexer.next()) {
      if (count === LIMITS.tokens) {
        const message = `the ${field} has more than the limit of ${grouped(LIMITS.tokens)} terms and signs`;
        throw new Fault(placeOf(statement, field), message);
      }
      shape = shape.followedBy(token.type as string);
      this.#scrap[count++] = this.#word(token.text);
    }
    const words = this.#scrap.slice(0, count);
    shape.outcome ??= parseShape(language.start, shape.kinds().join(" ")) as Outcome<Tree>;
    const { outcome } = shape;
    if ("stuck" in outcome) {
      const place = (span: Span): Place => placeOfSpan(statement, words, span, field, offset);
      throw syntaxFault({ ...outcome, start: language.start, kinds: shape.kinds(), words, place });
    }
    const parsed = { tree: outcome.tree, words };
    this.#texts.set(text, parsed);
    return parsed;
  }

  #word(text: string): Word {
    let word = this.#words.get(text);
    if (word === undefined) {
      const name = text[0] === "&" && text.endsWith("(") ? text.slice(0, -1) : text;
      word = { text, name: name.toUpperCase(), value: undefined };
      this.#words.set(text, word);
    }
    return word;
  }
}

/** The parsers of one program. */
export class Parsers {
  readonly #words = new Map<string, Word>();
  readonly operands: FieldParser<OperandField> = new FieldParser(languages().operands, this.#words);
  readonly constants: FieldParser<ConstantField> = new FieldParser(languages().constants, this.#words);
  readonly model: FieldParser<Joined> = new FieldParser(languages().model, this.#words);
  readonly values: FieldParser<readonly Formula[]> = new FieldParser(languages().values, this.#words);
  readonly branches: FieldParser<readonly Branch[]> = new FieldParser(languages().branches, this.#words);
}

export function textOf(words: readonly Word[], { from, to }: Span): string {
  let text = "";
  for (let i = from; i < to && i < words.length; i++) text += words[i].text;
  return text;
}

export function placeOfSpan(
  statement: Statement,
  words: readonly Word[],
  span: Span,
  field: FieldName = "operand",
  offset = 0,
): Place {
  const before = textOf(words, { from: 0, to: span.from });
  return placeOf(statement, field, offset + before.length, textOf(words, span).length);
}

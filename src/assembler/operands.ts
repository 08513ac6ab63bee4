// Evaluates the expressions in one statement's operands, and says where in them a fault lies.
import { Fault, type Note, type Place } from "../diagnostics/report.js";
import { grouped } from "../diagnostics/words.js";
import { STANDARD_SYMBOLS } from "../isa/memory-map.js";
import { measureConstant } from "./constants/measure.js";
import type { PooledLiteral } from "./literals.js";
import { Consequence } from "./problems.js";
import type { Item, Program } from "./program.js";
import { placeOf } from "./source/statement.js";
import { parseOperands } from "./syntax/outlines.js";
import { PARSERS, type Parsed, placeOfSpan, textOf } from "./syntax/parser.js";
import type { Span } from "./syntax/shape-lexer.js";
import type { Binary, ConstantField, Expression, Field, Literal, Operand, OperandField } from "./syntax/tree.js";
import {
  ABSOLUTE,
  absolute,
  anchorOf,
  combine,
  LARGEST_WORD,
  selfDefining,
  smallDecimal,
  type Value,
} from "./values.js";

export function isSymbol(word: string): boolean {
  return /^[A-Za-z$#@_](?!')/.test(word);
}

export class Operands<Tree extends Field<unknown> = Field<unknown>> {
  // One is made for every statement. `declare` saves defining each field before the constructor sets it.
  declare readonly program: Program;
  declare readonly item: Item;
  declare readonly tree: Tree;
  declare readonly words: readonly string[];
  /** The offset that `*` stands for, and its length attribute. */
  declare location: number;
  declare locationLength: number;
  /** Those of the tree, once they are in the pool. */
  declare literals: readonly PooledLiteral[] | undefined;

  constructor(program: Program, item: Item, parsed: Parsed<Tree>) {
    this.program = program;
    this.item = item;
    this.tree = parsed.tree;
    this.words = parsed.words;
    if (parsed.tree.locations.length > 0) program.sectionOf(item);
    this.location = item.offset;
    this.locationLength = 1;
    this.literals = undefined;
  }

  /** The 70/15 and 70/25 know only absolute and simply relocatable expressions. */
  value(node: Expression): Value {
    const value = this.#evaluate(node);
    if (value.terms.length > 0 && this.program.model.processor === "small" && anchorOf(value) === undefined) {
      throw this.fault(
        node,
        `on the ${this.program.model.name} an expression must be absolute or one address plus a number`,
      );
    }
    return value;
  }

  /** An absolute value within bounds. `what` begins the message: "a register". */
  number(node: Expression, what: string, least: number, most: number): number {
    const { offset, terms } = this.#evaluate(node);
    if (terms.length > 0) throw this.fault(node, `${what} must be absolute, but ${this.text(node)} is an address`);
    if (offset < least || offset > most) {
      throw this.fault(node, `${what} must be from ${grouped(least)} to ${grouped(most)}, not ${grouped(offset)}`);
    }
    return offset;
  }

  /** The expression of an operand that takes no index, length or base. */
  plain({ value, first, second, to }: Operand): Expression {
    if (first === null && second === null) return value;
    throw this.fault({ from: value.to, to }, "this operand takes nothing in parentheses");
  }

  text(span: Span): string {
    return textOf(this.words, span);
  }

  place(span: Span): Place {
    return placeOfSpan(this.item.statement, this.words, span);
  }

  fault(span: Span, message: string, ...notes: Note[]): Fault {
    return new Fault(this.place(span), message, ...notes);
  }

  /** A fault at one character of a token. */
  faultWithin({ from }: Span, index: number, message: string, ...notes: Note[]): Fault {
    const offset = this.text({ from: 0, to: from }).length + index;
    return new Fault(placeOf(this.item.statement, "operand", offset, 1), message, ...notes);
  }

  warn(span: Span, message: string, ...notes: Note[]): void {
    this.program.problems.warn(this.item.statement, this.place(span), message, ...notes);
  }

  #evaluate(node: Expression): Value {
    switch (node.kind) {
      case "term":
        return this.#term(node);
      case "location":
        return { offset: this.location, terms: this.program.sectionOf(this.item).terms, length: this.locationLength };
      case "literal":
        return this.#literal(node);
      case "length":
        return absolute(this.#lengthOf(node.inner));
      case "group":
      case "plus":
        return this.#evaluate(node.inner);
      case "minus": {
        const { offset, terms, length } = this.#evaluate(node.inner);
        return { offset: this.#checked(-offset, node), terms: combine(ABSOLUTE, terms, -1), length };
      }
      default:
        return this.#arithmetic(node);
    }
  }

  #lengthOf(node: Expression): number {
    if (node.kind === "literal") return measureConstant(this, node.constant, "literal").length;
    const { program, item } = this;
    const name = node.kind === "term" && program.foresight ? this.words[node.from].toUpperCase() : undefined;
    if (name === undefined || program.symbols.entries.has(name)) return this.#evaluate(node).length;
    this.#noteReference(name);
    return program.foresight?.length(name, item.statement) ?? this.#evaluate(node).length;
  }

  #arithmetic(node: Binary): Value {
    const { kind } = node;
    const { model } = this.program;
    if ((node.right.kind === "plus" || node.right.kind === "minus") && model.processor === "small") {
      throw this.fault(node.right, `on the ${model.name} a sign cannot follow an operator`);
    }
    const left = this.#evaluate(node.left);
    const right = this.#evaluate(node.right);
    if (kind === "+" || kind === "-") {
      const sign = kind === "+" ? 1 : -1;
      const offset = this.#checked(left.offset + sign * right.offset, node);
      return { offset, terms: combine(left.terms, right.terms, sign), length: left.length };
    }
    if (left.terms.length > 0 || right.terms.length > 0) {
      const culprit = left.terms.length > 0 ? node.left : node.right;
      throw this.fault(culprit, `${this.text(culprit)} is an address, which cannot be multiplied or divided`);
    }
    const result = kind === "*" ? left.offset * right.offset : right.offset && Math.trunc(left.offset / right.offset);
    return absolute(this.#checked(result, node), left.length);
  }

  #checked(result: number, node: Span): number {
    if (result > LARGEST_WORD || result < -LARGEST_WORD - 1) throw this.fault(node, "the value does not fit in a word");
    return result | 0;
  }

  #term(node: Span): Value {
    const word = this.words[node.from];
    const decimal = smallDecimal(word);
    if (decimal >= 0) return absolute(decimal);
    const { symbols, annotations } = this.program;
    const symbol = symbols.entries.get(word);
    if (symbol?.value !== undefined && annotations === undefined) return symbol.value;
    if (isSymbol(word)) return this.#symbol(word.toUpperCase(), node);
    const value = selfDefining(word);
    if (typeof value === "string") throw this.fault(node, value);
    return absolute(value);
  }

  #noteReference(name: string): void {
    const references = this.program.annotations?.references;
    if (references?.has(name)) references.get(name)?.push(this.item);
    else references?.set(name, [this.item]);
  }

  #symbol(name: string, node: Span): Value {
    const { program, item } = this;
    this.#noteReference(name);
    const symbol = program.symbols.entries.get(name);
    const value = symbol ? symbol.value : program.foresight?.value(name, item.statement);
    if (value === undefined) throw symbol ? new Consequence() : this.#undefined(name, node);
    return value;
  }

  #undefined(name: string, node: Span): Fault {
    const { program } = this;
    const later = program.foresight?.definitionOf(name);
    if (later !== undefined) {
      const note = { message: "it is defined here", at: placeOf(later, "name") };
      return this.fault(node, `the value of ${name} is needed here, before it is known`, note);
    }
    const hint = /^R(?:\d|1[0-5])$/.test(name)
      ? `a register's name must be defined: ${name} EQU ${name.slice(1)}`
      : name in STANDARD_SYMBOLS && "it is predefined on the 70/15: give --model 15";
    const notes = hint ? [{ message: hint }] : program.problems.suggest(name, program.symbols.entries.keys());
    if (program.ended) return this.fault(node, `${name} is not defined`, ...notes);
    // A macro may yet define it, or its EQU may wait for another symbol.
    return this.fault(node, `${name} is not defined before this statement, which needs its value`, ...notes);
  }

  #literal(node: Literal): Value {
    const literal = this.literals?.[this.tree.literals.findIndex(({ from }) => from === node.from)];
    if (literal === undefined) throw this.fault(node, "a literal can stand only in a machine instruction or a CCW");
    if (literal.value === undefined) throw new Consequence();
    return literal.value;
  }
}

/** `text` is the operand field, or the first part of it. */
export function operandsOf(
  item: Item,
  program: Program,
  text: string = item.statement.operand,
): Operands<OperandField> {
  return new Operands(program, item, parseOperands(text, item.statement));
}

export function constantsOf(
  item: Item,
  program: Program,
  text: string = item.statement.operand,
): Operands<ConstantField> {
  const { statement } = item;
  if (statement.operand === "") throw new Fault(placeOf(statement), `${statement.operation} needs an operand`);
  return new Operands(program, item, PARSERS.constants.parse(text, statement));
}

/** Throws unless there are from `least` to `most` operands, and the first `least` are all present. */
export function requireOperands(
  operands: Operands<OperandField>,
  least: number,
  most: number = least,
): readonly Operand[] {
  const { parts } = operands.tree;
  if (parts.length === most && operands.tree.complete) return parts as readonly Operand[];
  const gap = parts.indexOf(null);
  const count = operands.words.length === 0 ? 0 : parts.length;
  if (count >= least && count <= most && (gap < 0 || gap >= least)) return parts as readonly Operand[];
  const { statement } = operands.item;
  const at = placeOf(statement, count === 0 ? "operation" : "operand");
  if (count >= least && count <= most) {
    const message = "a blank ends the operands; what follows it is a remark";
    throw new Fault(at, `operand ${gap + 1} is missing`, ...(gap === count - 1 ? [{ message }] : []));
  }
  const bound = count < least ? least : most;
  const limit = least === most ? "" : count < least ? "at least " : "at most ";
  throw new Fault(at, `${statement.operation} takes ${limit}${bound} operand${bound === 1 ? "" : "s"}, not ${count}`);
}

/** The expressions of an assembler instruction. Those past `least` may be missing. */
export function expressionsOf(operands: Operands<OperandField>, least: number, most: number = least): Expression[] {
  return requireOperands(operands, least, most).map((operand) =>
    operand ? operands.plain(operand) : undefined,
  ) as Expression[];
}

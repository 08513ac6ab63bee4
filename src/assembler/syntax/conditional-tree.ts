// The trees of grammars/conditional.ne, and the functions by which its rules build them.
import type { ShapeToken, Span } from "./shape-lexer.js";

export type Formula = Leaf | Variable | Unary | Binary | Joined | Substring;

interface Leaf extends Span {
  readonly kind: "term" | "text";
}

export interface Variable extends Span {
  readonly kind: "variable";
  readonly subscripts: readonly Formula[];
}

/** The first token of an attribute reference says which attribute. */
export interface Unary extends Span {
  readonly kind: "group" | "plus" | "minus" | "NOT" | "attribute";
  readonly inner: Formula;
}

export interface Binary extends Span {
  readonly kind: "+" | "-" | "*" | "/" | "AND" | "OR" | "XOR" | "comparison" | "concatenation" | "repetition";
  readonly left: Formula;
  readonly right: Formula;
  /** The position of the operator's token. */
  readonly operator: number;
}

/** Text and variable symbols. In a string, two apostrophes stand for one. */
export interface Joined extends Span {
  readonly kind: "model" | "string";
  readonly parts: readonly Formula[];
}

export interface Substring extends Span {
  readonly kind: "substring";
  readonly whole: Formula;
  readonly start: Formula;
  /** None for `*`: all the rest. */
  readonly length: Formula | null;
}

export interface Branch {
  readonly condition: Formula | null;
  readonly target: Span;
}

export const term = ([{ from, to }]: Span[]): Leaf => ({ kind: "term", from, to });
export const text = ([{ from, to }]: Span[]): Leaf => ({ kind: "text", from, to });
export const variable = ([{ from, to }]: Span[]): Variable => ({ kind: "variable", from, to, subscripts: [] });

export function subscripted(parts: unknown[]): Variable {
  const [name, subscripts, close] = parts as [Span, Formula[], Span];
  return { kind: "variable", from: name.from, to: close.to, subscripts };
}

export function joined([parts]: Formula[][]): Joined {
  return { kind: "model", from: 0, to: parts.at(-1)?.to ?? 0, parts };
}

export function string([open, inside, close]: Span[]): Joined {
  return { kind: "string", from: open.from, to: close.to, parts: (inside as Joined).parts };
}

export function substring(parts: unknown[]): Substring {
  const [whole, , start, , [length], close] = parts as [Formula, Span, Formula, Span, (Formula | ShapeToken)[], Span];
  return { kind: "substring", from: whole.from, to: close.to, whole, start, length: "kind" in length ? length : null };
}

export function group([open, inner, close]: Formula[]): Unary {
  return { kind: "group", from: open.from, to: close.to, inner };
}

export function unary(parts: unknown[]): Unary {
  const [[{ type, from }], inner] = parts as [ShapeToken[], Formula];
  return { kind: type === "NOT" ? type : type === "-" ? "minus" : "plus", from, to: inner.to, inner };
}

export function attribute(parts: unknown[]): Unary {
  const [letter, [inner]] = parts as [Span, Formula[]];
  return { kind: "attribute", from: letter.from, to: inner.to, inner };
}

function pair(kind: Binary["kind"], left: Formula, right: Formula, operator: number = left.to): Binary {
  return { kind, from: left.from, to: right.to, left, right, operator };
}

export function binary(parts: unknown[]): Binary {
  const [left, [operator], right] = parts as [Formula, ShapeToken[], Formula];
  return pair(operator.type as Binary["kind"], left, right, operator.from);
}

export const concatenation = (parts: Formula[]): Binary => pair("concatenation", parts[0], parts[parts.length - 1]);

export function repetition(parts: unknown[]): Binary {
  const [count, [repeated]] = parts as [Formula, Formula[]];
  return pair("repetition", count, repeated);
}

export function branch([condition, { from, to }]: Formula[]): Branch {
  return { condition, target: { from, to } };
}

// The trees of grammars/operands.ne, and the functions by which its rules build them.
import type { ShapeToken, Span } from "./shape-lexer.js";

export type Expression = Leaf | Unary | Binary | Literal;

interface Leaf extends Span {
  readonly kind: "term" | "location";
}

interface Unary extends Span {
  readonly kind: "group" | "plus" | "minus" | "length";
  readonly inner: Expression;
}

export interface Binary extends Span {
  readonly kind: "+" | "-" | "*" | "/";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Literal extends Span {
  readonly kind: "literal";
  readonly constant: ConstantSyntax;
}

/** `value`, `value(first)`, `value(first,second)` or `value(,second)`. */
export interface Operand extends Span {
  readonly value: Expression;
  readonly first: Expression | null;
  readonly second: Expression | null;
}

export interface ConstantSyntax extends Span {
  readonly copies: Expression | null;
  readonly type: Span;
  readonly length: { readonly amount: Expression; readonly inBits: boolean } | null;
  readonly scale: Expression | null;
  readonly exponent: Expression | null;
  readonly nominal: Nominal | null;
}

/** A quoted value has no `addresses`. */
interface Nominal extends Span {
  readonly addresses: readonly Operand[] | null;
}

export interface Field<Part> {
  readonly parts: readonly Part[];
  /** No operand is left out. */
  readonly complete: boolean;
  /** Those that need a place in the pool. */
  readonly literals: readonly Literal[];
  /** The positions of the tokens that stand for the location counter. */
  readonly locations: readonly number[];
}

export type OperandField = Field<Operand | null>;
export type ConstantField = Field<ConstantSyntax>;

export const list = <T>([first]: T[]): T[] => [first];
export const longerList = ([items, , last]: unknown[]): unknown[] => [...(items as unknown[]), last];
export const only = ([[choice]]: ShapeToken[][]): Span => ({ from: choice.from, to: choice.to });
export const second = <T>([, value]: T[]): T => value;

export const term = ([{ from, to }]: Span[]): Leaf => ({ kind: "term", from, to });
export const location = ([{ from, to }]: Span[]): Leaf => ({ kind: "location", from, to });

function unary(kind: Unary["kind"], first: Span, inner: Span, last: Span): Unary {
  return { kind, from: first.from, to: last.to, inner: inner as Expression };
}

export const group = ([open, inner, close]: Span[]): Unary => unary("group", open, inner, close);
export const lengthOf = ([letter, inner]: Span[]): Unary => unary("length", letter, inner, inner);

export function signed(parts: unknown[]): Unary {
  const [[sign], inner] = parts as [ShapeToken[], Expression];
  return unary(sign.type === "-" ? "minus" : "plus", sign, inner, inner);
}

export function binary(parts: unknown[]): Binary {
  const [left, [operator], right] = parts as [Expression, ShapeToken[], Expression];
  return { kind: operator.type as Binary["kind"], from: left.from, to: right.to, left, right };
}

export function literal([sign, constant]: Span[]): Literal {
  return { kind: "literal", from: sign.from, to: constant.to, constant: constant as ConstantSyntax };
}

function operand(value: Span, first: Span | null, second: Span | null, last: Span): Operand {
  return { from: value.from, to: last.to, value, first, second } as Operand;
}

export const plainOperand = ([value]: Span[]): Operand => operand(value, null, null, value);
export const operandWithOne = ([value, , first, , close]: Span[]): Operand => operand(value, first, null, close);
export const operandWithTwo = ([value, , first, , base, close]: Span[]): Operand => operand(value, first, base, close);

export function lengthModifier([, period, amount]: Expression[]): ConstantSyntax["length"] {
  return { amount, inBits: period !== null };
}

export const quoted = ([{ from, to }]: Span[]): Nominal => ({ from, to, addresses: null });

export function addresses(parts: unknown[]): Nominal {
  const [open, addresses, close] = parts as [Span, Operand[], Span];
  return { from: open.from, to: close.to, addresses };
}

export function constant(parts: unknown[]): ConstantSyntax {
  type C = ConstantSyntax;
  const [copies, type, length, scale, exponent, nominal = null] = parts as [
    C["copies"],
    Span,
    C["length"],
    C["scale"],
    C["exponent"],
    C["nominal"],
  ];
  const { to } = nominal ?? exponent ?? scale ?? length?.amount ?? type;
  return { from: (copies ?? type).from, to, copies, type, length, scale, exponent, nominal };
}

/** Notes what the first pass must know of a field without evaluating it. */
export function survey<Part>(parts: readonly Part[]): Field<Part> {
  const literals: Literal[] = [];
  const locations: number[] = [];
  const visit = (branch: unknown, pooled: boolean): void => {
    if (typeof branch !== "object" || branch === null) return;
    const node = branch as Expression;
    if (node.kind === "location") locations.push(node.from);
    if (node.kind === "literal" && pooled) literals.push(node);
    for (const child of Object.values(node)) visit(child, pooled && node.kind !== "length" && node.kind !== "literal");
  };
  visit(parts, true);
  return { parts, complete: parts.every((part) => part !== null), literals, locations };
}

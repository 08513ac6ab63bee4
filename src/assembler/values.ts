// Values and their relocatability. Until the first pass ends nobody knows where the later sections begin, so a value
// is an offset and the anchors that it moves with.
import { ebcdicCode } from "../codes/ebcdic.js";
import type { External } from "../object/module.js";
import { unquote } from "./source/fields.js";
import type { Statement } from "./source/statement.js";

/** A section of any kind, or an external name. */
export class Anchor {
  readonly kind: "section" | "common" | "dummy" | "external";
  readonly name: string;
  readonly statement: Statement;
  /** The terms of an address within it. */
  readonly terms: readonly Term[] = [{ anchor: this, count: 1 }];
  reference: External["reference"] = "extrn";
  /** The first, the next and the highest value of its location counter. */
  start = 0;
  counter = 0;
  end = 0;
  /** What the placing of the sections adds to its offsets. */
  shift = 0;
  /** Its place among the module's symbols. A dummy section has none. */
  index = -1;

  constructor(kind: Anchor["kind"], name: string, statement: Statement) {
    this.kind = kind;
    this.name = name;
    this.statement = statement;
  }
}

/** An anchor, added or subtracted so many times. */
interface Term {
  readonly anchor: Anchor;
  readonly count: number;
}

export interface Value {
  readonly offset: number;
  readonly terms: readonly Term[];
  /** The length attribute of the leftmost term. */
  readonly length: number;
}

export const ABSOLUTE: readonly Term[] = [];
export const LARGEST_WORD = 2 ** 31 - 1;

export const absolute = (offset: number, length = 1): Value => ({ offset, terms: ABSOLUTE, length });

export function assembledAddress({ offset, terms }: Value): number {
  let address = offset;
  for (let i = 0; i < terms.length; i++) address += terms[i].anchor.shift * terms[i].count;
  return address;
}

/** The one anchor of a simply relocatable value. */
export function anchorOf({ terms }: Value): Anchor | undefined {
  return terms.length === 1 && terms[0].count === 1 ? terms[0].anchor : undefined;
}

/** Terms of one anchor with opposite signs pair off. */
export function combine(left: readonly Term[], right: readonly Term[], sign: 1 | -1): readonly Term[] {
  if (right.length === 0) return left;
  if (left === right && sign < 0) return ABSOLUTE;
  const counts = new Map(left.map(({ anchor, count }) => [anchor, count]));
  for (const { anchor, count } of right) counts.set(anchor, (counts.get(anchor) ?? 0) + sign * count);
  const terms = [...counts].filter(([, count]) => count !== 0).map(([anchor, count]) => ({ anchor, count }));
  return terms.length === 0 ? ABSOLUTE : terms;
}

/** The value of up to nine digits, which most terms are; else -1. */
export function smallDecimal(text: string): number {
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit < 0 || digit > 9 || i === 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function isSelfDefining(text: string): boolean {
  return /^(?:\d+|X'[\dA-F]+'|B'[01]+'|C'(?:[^']|'')+')$/i.test(text);
}

/** The value of a decimal, hexadecimal, binary or character term as a signed word; or what is wrong with it. */
export function selfDefining(text: string): number | string {
  if (text[1] !== "'") {
    const value = /^[+-]?\d+$/.test(text) ? Number(text) : undefined;
    if (value === undefined) return `${text} is no number, and a symbol cannot begin with a digit`;
    return Math.abs(value) > LARGEST_WORD ? `${text} does not fit in a word` : value | 0;
  }
  const [type, inside] = [text[0].toUpperCase(), text.slice(2, -1)];
  if (inside === "") return "the term has nothing between its apostrophes";
  if (type === "C") return characterTerm(unquote(inside));
  const stray = (type === "X" ? /[^\dA-F]/i : /[^01]/).exec(inside);
  if (stray)
    return `${stray[0] === " " ? "a blank" : stray[0]} is not a ${type === "X" ? "hexadecimal" : "binary"} digit`;
  const value = Number.parseInt(inside, type === "X" ? 16 : 2);
  return value >= 2 ** 32 ? `${text} does not fit in a word` : value | 0;
}

function characterTerm(characters: string): number | string {
  if (characters.length > 4) return "a character term has at most 4 characters";
  let value = 0;
  for (const character of characters) {
    const code = ebcdicCode(character.charCodeAt(0));
    if (code < 0) return `${character} has no EBCDIC code`;
    value = (value << 8) | code;
  }
  return value;
}

// The $ cards of the binder and of PLT Update: a keyword from column 1, then operands.
import { fromEbcdic } from "../codes/ebcdic.js";
import { Fault, type Place } from "../diagnostics/report.js";
import { CARD_COLUMNS, type Card, columnsOf } from "./card.js";
import { isBlank } from "./layout.js";

const LAST_COLUMN = 72;
const IDENTIFYING_COLUMNS = 4;

export interface Word {
  readonly text: string;
  readonly at: Place;
}

export function isParameterCard({ bytes }: Card): boolean {
  return fromEbcdic(bytes, 0, 1) === "$";
}

/** Blank, but perhaps for a sequence number. */
export function saysNothing({ bytes }: Card): boolean {
  return isBlank(bytes, 0, LAST_COLUMN);
}

/** The $ and three letters tell which parameter a card is. */
export function keywordOf<Keyword extends string>({ bytes }: Card, keywords: readonly Keyword[]): Keyword | undefined {
  const typed = fromEbcdic(bytes, 0, IDENTIFYING_COLUMNS).toUpperCase();
  return keywords.find((keyword) => keyword.startsWith(typed));
}

/** The keyword and the operands, which blanks or commas part. Throws a Fault if they run past their columns. */
export function wordsOf(card: Card): Word[] {
  const line = fromEbcdic(card.bytes);
  // An operand that strayed into the sequence field would be cut, or missed.
  const sequence = line.slice(LAST_COLUMN).trimEnd();
  if (sequence !== "" && !/\d\d$/.test(sequence)) {
    throw new Fault(columnsOf(card, LAST_COLUMN + 1, CARD_COLUMNS), `the operands must end by column ${LAST_COLUMN}`, {
      message: "columns 73-80 are for a sequence number",
    });
  }
  return [...line.slice(0, LAST_COLUMN).matchAll(/(?:[^ ,']|'[^']*'?)+/g)].map(({ 0: text, index }) => ({
    text,
    at: columnsOf(card, index + 1, index + text.length),
  }));
}

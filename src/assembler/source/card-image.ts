// A typed line as the card that its author had in mind.

import { CARD_COLUMNS } from "../../cards/card.js";
import { TAB_STOP } from "../../cards/typed-file.js";

/** Tabs, page breaks, the no-break spaces of web pages, and characters that take two UTF-16 units. */
export const UNCARDLIKE = /[\t\f\u00a0\ud800-\udbff]/;

/** The same test of a whole file. These searches are many times quicker than the pattern. */
export function anyUncardlike(lines: readonly string[]): boolean {
  const text = lines.join("");
  return text.includes("\t") || text.includes("\f") || text.includes("\u00a0") || /[\ud800-\udbff]/.test(text);
}

const MARK = 71;
// A continuation card, or a line whose first tab follows an odd number of apostrophes.
const WITHIN_STRING = /^(?: {15}|[^'\t]*'(?:[^'\t]|'[^'\t]*')*\t)/s;

/** True of what may stand in columns 73-80. */
export function isSequenceField(tail: string): boolean {
  return /^.{7}\d$|^[\w$#@]{8}$/.test(tail);
}

/** On a full card, a tab within a string was punched as X'05', and takes one column like any other character. */
function isPunched(line: string): boolean {
  const tail = line.slice(MARK + 1).trimEnd();
  return line.length === CARD_COLUMNS && (tail === "" || isSequenceField(tail)) && WITHIN_STRING.test(line);
}

export function cardImage(line: string): string {
  if (isPunched(line)) return line;
  const plain = line
    .replace(/[\ud800-\udbff][\udc00-\udfff]/g, "\ufffd")
    .replace(/^[^']+/, (fields) => fields.replaceAll("\f", "").replaceAll("\u00a0", " "))
    .replace(/(?<!\f)\f+$/, "");
  let card = "";
  for (const [i, part] of plain.split("\t").entries()) {
    card += i === 0 ? part : " ".repeat(TAB_STOP - (card.length % TAB_STOP)) + part;
  }
  return card;
}

/**
 * A line with tabs is a card if what they put past column 71 is a continuation mark or a sequence number. Otherwise
 * the tabs only pushed its text there, and it has no columns.
 */
export function keepsColumns(card: string, next: string): boolean {
  const tail = card.slice(MARK + 1).trimEnd();
  if (tail !== "" && !/^.{7}\d$/.test(tail)) return false;
  const marked = (card[MARK] ?? " ") !== " ";
  return !marked || /^ {15}\S/.test(next) || (/^ {15}/.test(next) && (card[MARK - 1] === " " || tail !== ""));
}

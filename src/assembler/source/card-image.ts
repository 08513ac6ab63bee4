// A typed line as the card that its author had in mind.

/** Tabs, page breaks, the no-break spaces of web pages, and characters that take two UTF-16 units. */
export const UNCARDLIKE = /[\t\f\u00a0\ud800-\udbff]/;

/** The same test of a whole file. These searches are many times quicker than the pattern. */
export function anyUncardlike(lines: readonly string[]): boolean {
  const text = lines.join("");
  return text.includes("\t") || text.includes("\f") || text.includes("\u00a0") || /[\ud800-\udbff]/.test(text);
}

const TAB_STOP = 8;
const MARK = 71;

/** True of what may stand in columns 73-80. */
export function isSequenceField(tail: string): boolean {
  return /^.{7}\d$|^[\w$#@]{8}$/.test(tail);
}

export function cardImage(line: string): string {
  const plain = line
    .replace(/[\ud800-\udbff][\udc00-\udfff]/g, "\ufffd")
    .replaceAll("\f", "")
    .replace(/^[^']+/, (fields) => fields.replaceAll("\u00a0", " "));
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

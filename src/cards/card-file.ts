// Any file that stands for a stack of cards.
import { ebcdicCode, firstUncodable, SPACE } from "../codes/ebcdic.js";
import { hex } from "../codes/hex.js";
import { PROGRESS_INTERVAL, type Report } from "../diagnostics/report.js";
import { CARD_COLUMNS, type Card, cutCards, type InputFile } from "./card.js";
import { readColumnBinary } from "./column-binary.js";
import { type FileKind, fileKind } from "./file-kind.js";
import { hasEbcdicLineEnds, linesOf, TAB_STOP, wrongKind } from "./typed-file.js";
import { wholeCards } from "./whole-cards.js";

const NO_BREAK_SPACE = "\u00a0";
const MOST_FAULTY_LINES = 100;

/** Reads EBCDIC records, column binary, or text with a card to a line. `kind` overrules the look of the file. */
export function readCards(file: InputFile, report: Report, kind: FileKind = fileKind(file.bytes)): Card[] | undefined {
  return report.attempt(() => {
    const inLines = kind === "text" || kind === "empty" || (kind === "ebcdic" && hasEbcdicLineEnds(file.bytes));
    if (inLines) return keypunch(file.name, linesOf(file, kind, report), report);
    if (kind === "column-binary") return cutCards({ name: file.name, bytes: readColumnBinary(file) });
    const records =
      kind === "deck" || kind === "ebcdic" || (kind === "binary" && file.bytes.length % CARD_COLUMNS === 0);
    if (!records) throw wrongKind(file, kind, "a file of cards");
    return cutCards({ name: file.name, bytes: wholeCards(file) });
  });
}

function keypunch(file: string, lines: readonly string[], report: Report): Card[] | undefined {
  const cards: Card[] = [];
  const records = new Uint8Array(lines.length * CARD_COLUMNS).fill(SPACE);
  let faults = 0;
  warnOfNoBreakSpace(file, lines, report);
  for (const [i, line] of lines.entries()) {
    if (i % PROGRESS_INTERVAL === 0) report.progress(`reading ${file}`, i, lines.length);
    const text = withoutTabs(line);
    const at = { file, line: i + 1, text };
    const strange = firstUncodable(text);
    if (strange >= 0) {
      const code = text.codePointAt(strange) ?? 0;
      const message = `${String.fromCodePoint(code)} (U+${hex(code, 4)}) has no EBCDIC code`;
      report.error({ ...at, column: strange + 1 }, message);
    } else if (text.length > CARD_COLUMNS) {
      const excess = { ...at, column: CARD_COLUMNS + 1, width: text.length - CARD_COLUMNS };
      report.error(excess, `the line has ${text.length} columns, and a card has 80`);
    } else {
      const bytes = records.subarray(i * CARD_COLUMNS, (i + 1) * CARD_COLUMNS);
      for (let column = 0; column < text.length; column++) bytes[column] = ebcdicCode(text.charCodeAt(column));
      cards.push({ bytes, at });
      continue;
    }
    if (++faults === MOST_FAULTY_LINES) {
      report.error({ file }, `${MOST_FAULTY_LINES} lines cannot be punched; the rest of the file was not read`);
      break;
    }
  }
  return faults === 0 ? cards : undefined;
}

/** Text copied from a web page or a manual has them, and they cannot be seen. */
function warnOfNoBreakSpace(file: string, lines: readonly string[], report: Report): void {
  const i = lines.findIndex((line) => line.includes(NO_BREAK_SPACE));
  if (i < 0) return;
  const text = withoutTabs(lines[i]);
  const at = { file, line: i + 1, column: text.indexOf(NO_BREAK_SPACE) + 1, text };
  report.warning(at, "this is a no-break space (U+00A0), which is punched as X'41' and is no blank");
}

/** Tabs become the blanks that an editor shows, and blanks at the end go. */
function withoutTabs(line: string): string {
  const [first, ...rest] = line.split("\t");
  let text = first;
  for (const part of rest) text += " ".repeat(TAB_STOP - (text.length % TAB_STOP)) + part;
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

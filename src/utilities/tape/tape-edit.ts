// The Tape Edit routine of the 70/15 Programming System Information Manual (70-15-501): a printout of blocks.
import { printDate } from "../../codes/date.js";
import { Fault, type Report } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import { dumpLines, LINE_BYTES } from "../../loader/dump.js";
import { TAPE_MARK, type Tape, type TapeRecord } from "../../tape/image.js";
import { labelCode, readLabel } from "../../tape/labels.js";

export const EDIT_OPTIONS = [
  "rewind, and print to the double tape mark",
  "rewind, and print N blocks",
  "rewind, and print N files",
  "backspace N blocks, and print up to the position",
  "print the next N blocks",
  "pass N blocks, and print to the double tape mark",
  "pass N files, and print to the double tape mark",
] as const;

/** By memory size, the longest block that the routine had room for. */
export const INPUT_AREAS = { "4K": 800, "8K": 4800 } as const;

export interface EditOptions {
  /** From 1 to 7. */
  readonly option: number;
  /** The manual's NNN. */
  readonly count: number;
  /** How many blocks the tape has passed when the routine starts. */
  readonly position: number;
  readonly memory?: keyof typeof INPUT_AREAS;
  readonly date: Date;
}

/** The printout, in pieces. Throws a Fault if the tape is shorter than the position or the distance to pass. */
export function editTape(tape: Tape, options: EditOptions, report: Report): Iterable<string> {
  const [from, to] = portion(tape, options, report);
  return printout(tape, from, to, options, report);
}

const isBlock = (record: TapeRecord): boolean => record !== TAPE_MARK;
const isMark = (record: TapeRecord): boolean => record === TAPE_MARK;

/** The indexes of the first record to print and of the one after the last. */
function portion(tape: Tape, { option, count, position }: EditOptions, report: Report): [number, number] {
  const { records, name: file } = tape;
  const past = (from: number, wanted: number, counts: (record: TapeRecord) => boolean): number | undefined => {
    let i = from;
    for (let found = 0; found < wanted; i++) {
      if (i >= records.length) return undefined;
      if (counts(records[i])) found++;
    }
    return i;
  };
  const pass = (from: number, wanted: number, what: "block" | "file"): number => {
    const reached = past(from, wanted, what === "block" ? isBlock : isMark);
    if (reached !== undefined) return reached;
    throw new Fault({ file }, `the tape ends before it has passed ${counted(wanted, what)}`);
  };
  const toEnd = (from: number): [number, number] => [from, endOfData(tape, from, report)];
  // The mark with which an unlabelled tape may begin closes no file.
  const firstFile = records[0] === TAPE_MARK ? 1 : 0;
  const here = option > 3 ? pass(0, position, "block") : 0;
  switch (option) {
    case 1:
      return toEnd(0);
    case 3:
      return [0, past(firstFile, count, isMark) ?? records.length];
    case 4:
      return [count < position ? pass(0, position - count + 1, "block") - 1 : 0, here];
    case 6:
      return toEnd(pass(here, count, "block"));
    case 7:
      return toEnd(pass(Math.max(here, firstFile), count, "file"));
    default:
      return [here, past(here, count, isBlock) ?? records.length];
  }
}

/** Just past the double mark. The two marks of a null file are followed by its trailer label, and end nothing. */
function endOfData({ records, name: file }: Tape, from: number, report: Report): number {
  const code = records.length > 0 && records[0] !== TAPE_MARK ? labelCode(records[0]) : undefined;
  const isTrailer = (record: TapeRecord | undefined): boolean =>
    code !== undefined &&
    record instanceof Uint8Array &&
    readLabel(record, code, { file })?.kind.startsWith("EO") === true;
  for (let i = Math.max(from, 1); i < records.length; i++) {
    if (records[i] !== TAPE_MARK || records[i - 1] !== TAPE_MARK || isTrailer(records[i + 1])) continue;
    const beyond = records.slice(i).filter(isBlock).length;
    if (beyond > 0) {
      report.warning({ file }, `the tape has ${counted(beyond, "block")} after the double tape mark`, {
        message: "--option 2 with a large --count prints every block",
      });
    }
    return i + 1;
  }
  return records.length;
}

const PAGE_LINES = 60;
const TITLE_WIDTH = 100;

function* printout(tape: Tape, from: number, to: number, options: EditOptions, report: Report): Generator<string> {
  const longest = options.memory ? INPUT_AREAS[options.memory] : Number.POSITIVE_INFINITY;
  const shown = tape.records.slice(from, to);
  let number = tape.records.slice(0, from).filter(isBlock).length;
  const width = (largest: number): number => Math.max(4, String(largest).length);
  const numberWidth = width(number + shown.length);
  const countWidth = width(shown.reduce((most, record) => Math.max(most, record === TAPE_MARK ? 0 : record.length), 0));
  const margin = " ".repeat(numberWidth + 1 + countWidth);

  let [page, line] = [1, 3];
  const heading = (left: string, right: string): string => `${left.padEnd(TITLE_WIDTH)}${right}\n`;
  const paged = (text: string, lines: number): string => {
    line += lines;
    if (line <= PAGE_LINES) return text;
    line = 2 + lines;
    return `\f${heading("", `PAGE NO. ${++page}`)}\n${text}`;
  };
  yield `${heading("RCA 70/15 TAPE EDIT", printDate(options.date))}${heading(`OPTION NO. ${options.option}`, "PAGE NO. 1")}\n`;
  for (const [i, record] of shown.entries()) {
    if (i % 64 === 0) report.progress("printing", i, shown.length);
    if (record === TAPE_MARK) {
      yield paged(`${margin} TAPE MARK\n`, 1);
      continue;
    }
    const first = `${String(++number).padStart(numberWidth, "0")} ${String(record.length).padStart(countWidth, "0")}`;
    const bytes = record.subarray(0, longest);
    if (bytes.length === 0) yield paged(`${first}\n`, 1);
    for (let at = 0; at < bytes.length; at += LINE_BYTES) {
      yield paged(dumpLines(at === 0 ? first : margin, bytes.subarray(at, at + LINE_BYTES)), 2);
    }
    if (record.length > longest) yield paged(`${margin} TRUNCATED\n`, 1);
    if (tape.badBlocks.has(record)) yield paged(`${margin} READ WITH AN ERROR\n`, 1);
  }
}

// The one reader of files that people type: source, data and control cards, however an editor saved them.
import { fromEbcdic } from "../codes/ebcdic.js";
import { Fault, type Report } from "../diagnostics/report.js";
import { CARD_COLUMNS, checkCardCount, type InputFile, MOST_CARDS } from "./card.js";
import { readColumnBinary } from "./column-binary.js";
import { FILE_KINDS, type FileKind, fileKind, isUtf8, utf16Order } from "./file-kind.js";
import { DOS_END_MARK, wholeCards } from "./whole-cards.js";

export const TAB_STOP = 8;

/** Enough to tell that a file is over the limit. */
const ENOUGH_LINES = MOST_CARDS + 2;
const LARGEST_TEXT = 256 * 1024 ** 2;
// What Windows-1252 has where Latin-1 has controls. Node 20's TextDecoder cannot be trusted to know.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const EBCDIC_LINE_ENDS = /\r?[\n\x85]/;

/** The file's lines, with their tabs and trailing blanks. */
export function readLines(file: InputFile, report: Report): string[] | undefined {
  return report.attempt(() => linesOf(file, fileKind(file.bytes), report));
}

export function linesOf(file: InputFile, kind: FileKind, report: Report): string[] {
  const lines = cutLines(file, kind, report);
  checkCardCount(file.name, lines.length, "lines");
  return lines;
}

function cutLines(file: InputFile, kind: FileKind, report: Report): string[] {
  if (file.bytes.length > LARGEST_TEXT) {
    throw new Fault({ file: file.name }, "the file is larger than the limit of 256 MiB for text");
  }
  if (kind === "text" || kind === "empty") return textLines(composed(decode(file, report)));
  if (kind === "column-binary") return recordLines(readColumnBinary(file));
  if (kind !== "ebcdic") throw wrongKind(file, kind, "text");
  if (hasEbcdicLineEnds(file.bytes)) return withoutLast(fromEbcdic(file.bytes).split(EBCDIC_LINE_ENDS, ENOUGH_LINES));
  return recordLines(wholeCards(file));
}

const ADVICE: Partial<Record<FileKind, string>> = {
  tape: "`spectra70 tape map` shows what is on it",
  deck: "`spectra70 deck show` shows what is in it",
  archive: "unpack it first",
  "translated deck": "the damage cannot be undone; fetch it again in binary mode",
};

export function wrongKind({ name }: InputFile, kind: FileKind, wanted: string): Fault {
  const advice = ADVICE[kind];
  const message = `this is ${FILE_KINDS[kind]}${kind === "translated deck" ? "" : `, not ${wanted}`}`;
  return new Fault({ file: name }, message, ...(advice ? [{ message: advice }] : []));
}

/** EBCDIC text as Unix on a mainframe keeps it: not in records, but with NL or LF after each line. */
export function hasEbcdicLineEnds(bytes: Uint8Array): boolean {
  const last = bytes[bytes.length - 1];
  return (
    (last === 0x15 || last === 0x25) && (bytes.length % CARD_COLUMNS !== 0 || bytes.indexOf(last) <= CARD_COLUMNS + 1)
  );
}

function recordLines(records: Uint8Array): string[] {
  return Array.from({ length: Math.min(records.length / CARD_COLUMNS, ENOUGH_LINES) }, (_, i) =>
    fromEbcdic(records, i * CARD_COLUMNS, (i + 1) * CARD_COLUMNS),
  );
}

const withoutLast = (lines: string[]): string[] => (lines[lines.length - 1] === "" ? lines.slice(0, -1) : lines);

/** Records that were translated from EBCDIC one for one have no line ends at all. */
function textLines(text: string): string[] {
  if (text.length <= CARD_COLUMNS || text.length % CARD_COLUMNS !== 0 || /[\r\n]/.test(text)) return splitLines(text);
  return Array.from({ length: Math.min(text.length / CARD_COLUMNS, ENOUGH_LINES) }, (_, i) =>
    text.slice(i * CARD_COLUMNS, (i + 1) * CARD_COLUMNS),
  );
}

function splitLines(whole: string): string[] {
  let end = whole.length;
  while (end > 0 && "\x1a\r\n".includes(whole[end - 1])) end--;
  const mark = whole.indexOf("\x1a", end);
  const text = mark < 0 ? whole : whole.slice(0, mark);
  // A second transfer to Windows doubles the CR. Files that were joined keep their byte-order marks.
  const lines = text.includes("\r") ? text.split(/\r{0,2}\n|\r/, ENOUGH_LINES) : text.split("\n", ENOUGH_LINES);
  return withoutLast(text.includes("\ufeff") ? lines.map((line) => line.replace(/^\ufeff+/, "")) : lines);
}

/** A letter and its accent take one column, however they were saved. */
const composed = (text: string): string => (/[\u0300-\u036f]/.test(text) ? text.normalize("NFC") : text);

function decode({ name, bytes }: InputFile, report: Report): string {
  const order = utf16Order(bytes);
  if (order !== undefined) {
    if (bytes[2] === 0 && bytes[3] === 0) throw new Fault({ file: name }, "the file is in UTF-32; save it as UTF-8");
    const odd = bytes.length % 2;
    if (odd && bytes[bytes.length - 1] !== DOS_END_MARK) {
      throw new Fault({ file: name }, "the file is in UTF-16, but ends in half a character");
    }
    return new TextDecoder(order).decode(bytes.subarray(0, bytes.length - odd));
  }
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd") || isUtf8(bytes)) return text;
  const legacy = decodeLineByLine(bytes);
  // Western words have few accents in a row; Cyrillic, Greek or Chinese read this way has little else.
  const strange = /([°-ÿ])(?!\1)[°-ÿ]{2,}/.exec(legacy);
  if (strange) {
    const line = splitLines(`${legacy.slice(0, strange.index)}.`).length;
    const message = `the file is not UTF-8, and as Windows-1252 this line reads '${strange[0].slice(0, 20)}'`;
    report.warning({ file: name, line }, message, { message: "if it is in another code page, save it as UTF-8" });
  }
  return legacy;
}

/** A line pasted from an older file must not change the meaning of the UTF-8 around it. */
function decodeLineByLine(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const parts: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    while (end < bytes.length && bytes[end] !== 0x0a && bytes[end] !== 0x0d) end++;
    const line = bytes.subarray(start, ++end);
    const text = utf8.decode(line);
    const western = (byte: number): string => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
    parts.push(text.includes("\ufffd") ? Array.from(line, western).join("") : text);
  }
  return parts.join("");
}

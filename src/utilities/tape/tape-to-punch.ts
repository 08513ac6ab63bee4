// The Tape to Punch routine of the 70/15 Programming System Information Manual (70-15-501), which here also gives
// records of any length as text or as they stand.
import { CARD_COLUMNS } from "../../cards/card.js";
import { joinBytes } from "../../codes/binary.js";
import { fromEbcdic, SPACE, toEbcdic } from "../../codes/ebcdic.js";
import { Fault, type Place, type Report } from "../../diagnostics/report.js";
import { counted, printable } from "../../diagnostics/words.js";
import { blocksOf, type FileFormat, type FormatHints, formatOf, type TapeFile } from "../../tape/files.js";
import { type Code, inEbcdic } from "../../tape/labels.js";
import { readRecords } from "../../tape/records.js";
import type { Block } from "../../tape/volume.js";
import type { EndCard } from "./card-to-tape.js";

export const PUNCH_FORMS = ["ebcdic", "text", "raw"] as const;
type PunchForm = (typeof PUNCH_FORMS)[number];

export interface PunchOptions extends FormatHints {
  readonly to: PunchForm;
  /** The code of the data, if not that of the labels. */
  readonly code?: Code;
  readonly labels?: boolean;
  /** Follows every file. Without it, `/*` stands between files only. */
  readonly endCard?: EndCard;
}

const LARGEST_OUTPUT = 2 ** 30;
const NEWLINE = 0x0a;

/** Throws a Fault if the records do not suit the form. */
export function punchFiles(files: readonly TapeFile[], options: PunchOptions, report: Report): Uint8Array {
  const output = new Output();
  const punch = { ebcdic: cardPunch, text: textPunch, raw: rawPunch }[options.to](output, report);
  for (const [i, file] of files.entries()) {
    const [first, last] = [file.parts[0], file.parts[file.parts.length - 1]];
    const opensVolume = first.section === first.volume.sections[0];
    const header = [...(opensVolume ? first.volume.labels : []), ...first.section.header];
    for (const label of options.labels ? header : []) punch.record(label, "ebcdic");
    for (const record of recordsToPunch(file, options, report)) punch.record(record, options.code ?? file.code);
    for (const label of options.labels ? last.section.trailer : []) punch.record(label, "ebcdic");
    const end = options.endCard ?? (i < files.length - 1 ? "/*" : undefined);
    if (end) punch.record({ bytes: toEbcdic(end, CARD_COLUMNS), at: last.section.at }, "ebcdic");
  }
  punch.finish?.();
  return output.bytes;
}

function recordsToPunch(file: TapeFile, options: PunchOptions, report: Report): Iterable<Block> {
  const format = formatOf(file, options);
  const blocks = blocksOf(file);
  // A guess at the record length must not stand in the way of the bytes.
  if (options.to === "raw" && format.kind === "fixed" && format.basis === "inferred") return blocks;
  const isStream =
    format.kind === "undefined" && (options.code ?? file.code) === "ascii" && blocks[0]?.bytes.includes(NEWLINE);
  if (isStream && options.to !== "raw") return streamLines(blocks);
  return readRecords(options.to === "ebcdic" ? withoutShortBlocks(blocks, format, report) : blocks, format, report);
}

/** DEC's systems write ASCII text as one stream, with line ends of its own, and fill blocks out with zeros. */
function* streamLines(blocks: readonly Block[]): Generator<Block> {
  const open: Uint8Array[] = [];
  for (const { bytes, at } of blocks) {
    let from = 0;
    for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, from)) {
      yield { bytes: withoutLineEnd(joinBytes([...open.splice(0), bytes.subarray(from, end)])), at };
      from = end + 1;
    }
    const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
    if (end > from) open.push(bytes.subarray(from, end));
  }
  if (open.length > 0) yield { bytes: joinBytes(open), at: blocks[blocks.length - 1].at };
}

/** The routine punches no block that is shorter than a card. */
function withoutShortBlocks(blocks: readonly Block[], { kind, length }: FileFormat, report: Report): readonly Block[] {
  if (kind !== "fixed" || length !== CARD_COLUMNS) return blocks;
  const short = blocks.filter(({ bytes }) => bytes.length < CARD_COLUMNS);
  if (short.length === 0) return blocks;
  report.warning(short[0].at, `passed over ${counted(short.length, "block")} shorter than a card`, {
    message: "--to text and --to raw keep every block",
  });
  return blocks.filter(({ bytes }) => bytes.length >= CARD_COLUMNS);
}

class Output {
  #room = new Uint8Array(65536);
  #length = 0;

  get bytes(): Uint8Array {
    return this.#room.subarray(0, this.#length);
  }

  /** Adds the bytes, filled out with spaces to `width`. */
  put(bytes: Uint8Array, at: Place, width: number = bytes.length): void {
    const end = this.#length + width;
    if (end > LARGEST_OUTPUT) throw new Fault(at, "the output would be larger than the limit of 1 GiB");
    if (end > this.#room.length) {
      const old = this.bytes;
      this.#room = new Uint8Array(Math.min(LARGEST_OUTPUT, Math.max(end, 2 * this.#room.length)));
      this.#room.set(old);
    }
    this.#room.set(bytes, this.#length);
    if (width > bytes.length) this.#room.fill(SPACE, this.#length + bytes.length, end);
    this.#length = end;
  }
}

interface Punch {
  record(record: Block, code: Code): void;
  finish?(): void;
}

function rawPunch(output: Output): Punch {
  return { record: ({ bytes, at }) => output.put(bytes, at) };
}

function cardPunch(output: Output): Punch {
  return {
    record({ bytes, at }, code) {
      if (bytes.length > CARD_COLUMNS) {
        throw new Fault(at, `a record of ${counted(bytes.length, "byte")} does not fit a card`, {
          message: "--to text and --to raw take any length; --record-length cuts blocks into records",
        });
      }
      output.put(inEbcdic(bytes, code), at, CARD_COLUMNS);
    },
  };
}

const LONGEST_UTF8 = 3;

/** UTF-8, a line for each record, without trailing blanks. */
function textPunch(output: Output, report: Report): Punch {
  const characters = [...fromEbcdic(Uint8Array.from({ length: 256 }, (_, byte) => byte))];
  const shown = characters.map((character) => (character === "\t" ? character : printable(character)));
  const encoded = shown.map((character) => new TextEncoder().encode(character));
  const isLost = shown.map((character, byte) => character !== characters[byte]);
  let line = new Uint8Array(0);
  let firstLoss: Place | undefined;
  let losses = 0;
  return {
    record({ bytes: stored, at }, code) {
      const bytes = inEbcdic(code === "ascii" ? withoutLineEnd(stored) : stored, code);
      let end = bytes.length;
      while (end > 0 && bytes[end - 1] === SPACE) end--;
      if (line.length <= end * LONGEST_UTF8) line = new Uint8Array(2 * end * LONGEST_UTF8 + 1);
      let length = 0;
      for (let i = 0; i < end; i++) {
        const character = encoded[bytes[i]];
        for (let k = 0; k < character.length; k++) line[length++] = character[k];
        if (isLost[bytes[i]] && losses++ === 0) firstLoss = at;
      }
      line[length++] = NEWLINE;
      output.put(line.subarray(0, length), at);
    },
    finish() {
      if (losses === 0) return;
      report.warning(firstLoss, `the text has · for ${counted(losses, "control character")}; the first is here`, {
        message: "--to ebcdic and --to raw keep every byte",
      });
    },
  };
}

/** Some systems keep CR LF at the end of each ASCII record. */
function withoutLineEnd(record: Uint8Array): Uint8Array {
  let end = record.length;
  if (record[end - 1] === NEWLINE) end--;
  if (record[end - 1] === 0x0d) end--;
  return record.subarray(0, end);
}

// Tape images: read by content, written by extension.
import type { InputFile } from "../cards/card.js";
import { fileKind } from "../cards/file-kind.js";
import { wrongKind } from "../cards/typed-file.js";
import { Fault, type Report } from "../diagnostics/report.js";
import { counted, grouped } from "../diagnostics/words.js";
import { beginsLikeAws, readAws, writeAws } from "./aws.js";
import { expander } from "./compression.js";
import { readSimh, writeSimh } from "./simh.js";
import { SparingReport } from "./sparing-report.js";
import {
  LONGEST_BLOCK,
  MOST_RECORDS,
  TAPE_MARK,
  type Tape,
  type TapeFormat,
  type TapeRecord,
  type TapeSink,
  viewOf,
} from "./tape.js";

export { TAPE_MARK, type Tape, type TapeFormat, type TapeRecord } from "./tape.js";

const tooLong = (): string => `the tape is over the limit of ${grouped(MOST_RECORDS)} blocks and tape marks`;

export function isTapeName(path: string): boolean {
  return /\.(tap|aws|het)$/i.test(path);
}

/** AWS for `.aws` and `.het`, else SIMH. */
export function formatForName(path: string): TapeFormat {
  return /\.(aws|het)$/i.test(path) ? "aws" : "simh";
}

/** Undefined, with an error, if the file is no tape image or is damaged. An empty file is a blank tape. */
export function readTape(file: InputFile, report: Report): Tape | undefined {
  const tape = report.attempt(() => salvageTape(file, report));
  if (tape?.damage) report.add(tape.damage);
  return tape?.damage ? undefined : tape;
}

/** Reads as far as it can, and leaves the damage for the caller to report. Throws a Fault if the file is no image. */
export function salvageTape({ name, bytes }: InputFile, report: Report): Tape {
  const tape = {
    name,
    format: formatOf({ name, bytes }),
    records: [] as TapeRecord[],
    badBlocks: new Set<Uint8Array>(),
  };
  let blocks = 0;
  const warnings = new SparingReport(report);
  const sink: TapeSink = {
    record(record, offset, bad) {
      if (tape.records.length === MOST_RECORDS) sink.damage(tooLong(), offset);
      if (tape.records.push(record) % 256 === 0) report.progress(`reading ${name}`, offset, bytes.length);
      if (record === TAPE_MARK) return;
      blocks++;
      if (!bad) return;
      tape.badBlocks.add(record);
      warnings.warning({ file: name, block: blocks }, `the block is marked as read with an error (offset ${offset})`);
    },
    passOver: (what, offset) => warnings.warning({ file: name }, `passed over ${what} (offset ${offset})`),
    damage(cause, offset) {
      throw new Fault({ file: name, block: blocks + 1 }, `${cause} (offset ${offset})`);
    },
  };
  const expand = expander(sink);
  try {
    if (tape.format === "simh") readSimh(bytes, sink);
    else {
      readAws(bytes, sink, (...compressed) => {
        tape.format = "het";
        return expand(...compressed);
      });
    }
    return tape;
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return { ...tape, damage: thrown.diagnostic };
  }
}

// Neither format has a signature, and a few openings are good in both. The one that reads further wins.
function formatOf(file: InputFile): TapeFormat {
  const { name, bytes } = file;
  if (bytes.length === 0) return formatForName(name);
  const simh = goodOpening((sink) => readSimh(bytes, sink));
  if (beginsLikeAws(bytes)) {
    return goodOpening((sink) => readAws(bytes, sink, (_, packed) => packed)) >= simh ? "aws" : "simh";
  }
  const plausibleLength = bytes.length >= 4 && viewOf(bytes).getUint32(0, true) <= 0xffff;
  if (simh > 0 || plausibleLength) return "simh";
  const kind = fileKind(bytes);
  throw wrongKind(file, kind === "tape" ? "binary" : kind, "a tape image (SIMH, AWS or HET)");
}

const OPENING_RECORDS = 8;

/** How many of the first few records read well; a whole tape that is shorter counts as all of them. */
function goodOpening(read: (sink: TapeSink) => void): number {
  let count = 0;
  const stop = (): never => {
    throw new Fault(undefined, "enough");
  };
  try {
    read({ record: () => ++count < OPENING_RECORDS || stop(), passOver: () => {}, damage: stop });
    return OPENING_RECORDS;
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return count;
  }
}

/** HET is written uncompressed, which makes it AWS. Throws a Fault at a block that the format cannot hold. */
export function writeTape(
  records: readonly TapeRecord[],
  format: TapeFormat,
  badBlocks?: ReadonlySet<Uint8Array>,
): Uint8Array {
  if (records.length > MOST_RECORDS) throw new Fault(undefined, tooLong());
  for (const record of records) {
    if (record === TAPE_MARK || (format === "simh" && badBlocks?.has(record))) continue;
    if (record.length === 0 || record.length > LONGEST_BLOCK) {
      throw new Fault(undefined, `a tape image cannot hold a block of ${counted(record.length, "byte")}`);
    }
  }
  return format === "simh" ? writeSimh(records, badBlocks) : writeAws(records);
}

// The Tape to Printer routine of the 70/15 Programming System Information Manual (70-15-501).
import { CARD_COLUMNS } from "../../cards/card.js";
import { printDate } from "../../codes/date.js";
import { fromEbcdic, SPACE, toEbcdic } from "../../codes/ebcdic.js";
import { hexTerm } from "../../codes/hex.js";
import { Report } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import { SENSE } from "../../machine/device.js";
import type { CarriageTape } from "../../machine/devices/carriage-tape.js";
import { PRINT_POSITIONS, Printer } from "../../machine/devices/printer.js";
import { blocksOf, type FormatHints, formatOf, type TapeFile } from "../../tape/files.js";
import { type Code, inEbcdic } from "../../tape/labels.js";
import { readRecords } from "../../tape/records.js";
import type { Block } from "../../tape/volume.js";

export interface PrintOptions extends FormatHints {
  /** What the first byte of each record is. By default it is data, unless an HDR2 label says ASA. */
  readonly control?: "rca" | "asa";
  readonly carriageTape?: CarriageTape;
  readonly code?: Code;
  readonly labels?: boolean;
  /** The records came from cards. */
  readonly cards?: boolean;
  readonly date: Date;
}

const LINES_UNDER_HEADING = 56;
/** With a control byte, for the printers of 132, 120 and 160 positions. */
const PRINT_RECORD_LENGTHS = [133, 121, 161];

const CONTROL = { advanceOne: 0x01, advanceTwo: 0x02, advanceNow: 0x40, skipNow: 0xc0, newPage: 0xc1 };

/** The paper, in pieces. Nothing is printed unless every record can be. */
export function printFiles(files: readonly TapeFile[], options: PrintOptions, report: Report): Iterable<string> {
  const listings = files.map((file) => listingOf(file, options));
  for (const listing of listings) checkRecords(listing, report);
  return report.hasErrors ? [] : print(listings, options, report);
}

interface Listing {
  readonly file: TapeFile;
  readonly control: PrintOptions["control"];
  readonly code: Code;
  records(report: Report): Iterable<Block>;
}

function listingOf(file: TapeFile, options: PrintOptions): Listing {
  const likelyLengths = options.control
    ? [...PRINT_RECORD_LENGTHS, CARD_COLUMNS]
    : [CARD_COLUMNS, ...PRINT_RECORD_LENGTHS];
  const format = formatOf(file, { ...options, likelyLengths });
  return {
    file,
    control: options.control ?? (format.asa ? "asa" : undefined),
    code: options.code ?? file.code,
    records: (report) => readRecords(blocksOf(file), format, report),
  };
}

function checkRecords({ file, control, code, records }: Listing, report: Report): void {
  const longest = PRINT_POSITIONS + (control ? 1 : 0);
  let [count, unprintable] = [0, 0];
  for (const { bytes, at } of records(report)) {
    count++;
    if (bytes[0] < SPACE && code === "ebcdic") unprintable++;
    if (bytes.length <= longest) continue;
    report.error(at, `a record of ${counted(bytes.length, "byte")} is longer than the ${longest} that can be printed`, {
      message: "--record-length cuts blocks into records; `spectra70 tape punch --to text` takes any length",
    });
  }
  if (!control && unprintable > count / 2) {
    report.warning(
      file.parts[0].section.at,
      "the records seem to begin with printer control bytes; --control obeys them",
    );
  }
}

function* print(listings: readonly Listing[], options: PrintOptions, report: Report): Generator<string> {
  let paper = "";
  const printer = new Printer((text) => {
    paper += text;
  }, options.carriageTape);
  for (const listing of listings) {
    const printLine = listing.control
      ? underControl(printer, listing, report)
      : underHeading(printer, listing, options);
    const { parts } = listing.file;
    printer.control(CONTROL.newPage);
    if (options.labels) printLabels(printer, [...parts[0].volume.labels, ...parts[0].section.header]);
    for (const record of listing.records(new Report(report.progress))) {
      printLine(record);
      if (paper.length < 65536) continue;
      yield paper;
      paper = "";
    }
    if (options.labels) printLabels(printer, parts[parts.length - 1].section.trailer);
  }
  printer.finish();
  yield paper;
}

/** On a page of their own. */
function printLabels(printer: Printer, labels: readonly Block[]): void {
  printer.control(CONTROL.newPage);
  for (const { bytes } of labels) printer.write(bytes);
  printer.control(CONTROL.newPage);
}

function underHeading(
  printer: Printer,
  { file, code }: Listing,
  { date, cards }: PrintOptions,
): (record: Block) => void {
  const name = file.label?.name || `FILE ${file.number}`;
  const title = `${cards ? "CARD" : "TAPE"} TO PRINTER`;
  let lines = 0;
  return ({ bytes }) => {
    if (lines % LINES_UNDER_HEADING === 0) {
      printer.control(CONTROL.newPage);
      printer.control(CONTROL.advanceTwo);
      printer.write(
        toEbcdic(`${name.padEnd(28)}${title.padEnd(28)}${printDate(date)}     PAGE ${lines / LINES_UNDER_HEADING + 1}`),
      );
    }
    printer.write(inEbcdic(bytes, code));
    lines++;
  };
}

function underControl(printer: Printer, { control, code }: Listing, report: Report): (record: Block) => void {
  const refused = new Set<number>();
  const obeys = (order: number | undefined): boolean => {
    if (order !== undefined) printer.control(order);
    return order !== undefined && printer.sense !== SENSE.illegalOperation;
  };
  let first = true;
  return ({ bytes: stored, at }) => {
    const bytes = inEbcdic(stored, code);
    const byte = (control === "rca" ? stored[0] : bytes[0]) ?? SPACE;
    if (!obeys(control === "rca" ? byte : asaOrder(byte, first))) {
      if (!refused.has(byte))
        report.warning(at, `the printer cannot obey the control byte ${hexTerm(byte, 2)}; it spaced one line`);
      refused.add(byte);
      printer.control(control === "rca" ? CONTROL.advanceOne : CONTROL.advanceNow + (first ? 0 : 1));
    }
    // ASA moves the paper before each line, and never after.
    if (control === "asa") printer.control(0);
    printer.write(bytes.subarray(1));
    first = false;
  };
}

/** The control byte that moves the paper as an ASA character asks. The first line needs one advance less. */
function asaOrder(byte: number, first: boolean): number | undefined {
  const character = fromEbcdic(Uint8Array.of(byte));
  const [lines, channel] = ["+ 0-".indexOf(character), "123456789ABC".indexOf(character) + 1];
  if (lines >= 0) return CONTROL.advanceNow + Math.max(0, first ? lines - 1 : lines);
  return channel > 0 ? CONTROL.skipNow + channel : undefined;
}

import { basename, extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { readCards } from "../../cards/card-file.js";
import { ebcdicCode, isGraphic } from "../../codes/ebcdic.js";
import { Fault } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import { FILE_LABEL, MOST_IN_A_SET, USER_LABEL, VOLUME_LABEL } from "../../tape/labels.js";
import { RECORD_KINDS } from "../../tape/records.js";
import { SparingReport } from "../../tape/sparing-report.js";
import { type Labelling, type NewFile, type NewVolume, newVolume, writeVolumes } from "../../tape/write-volumes.js";
import {
  type Blocking,
  blockCards,
  cardFiles,
  END_CARDS,
  type EndCard,
  nextSerial,
} from "../../utilities/tape/card-to-tape.js";
import { type Invocation, perform, UsageError } from "../invocation.js";
import { dateArgument, dateOption, examples, jsonOption, repeated, today, wholeNumber } from "../options.js";
import { forceOption, type Mounted, mount, type Overwriting } from "../tape-file.js";

/** As many variable-length cards as a block's length field can count. */
const LARGEST_BATCH = 780;
const FIRST_SERIAL = "000001";
const LABEL_OPTIONS = [
  "volume",
  "owner",
  "keepVolume",
  "volumeLabel",
  "name",
  "generation",
  "version",
  "expires",
  "header",
  "trailer",
];

interface Options extends Blocking, Overwriting {
  readonly output: readonly string[];
  readonly capacity?: number;
  readonly endCard?: EndCard | "none";
  readonly unlabelled?: boolean;
  readonly volume?: readonly string[];
  readonly owner?: string;
  readonly keepVolume?: boolean;
  readonly volumeLabel: boolean;
  readonly name?: readonly string[];
  readonly generation?: number;
  readonly version?: number;
  readonly expires?: Date;
  readonly header?: readonly string[];
  readonly trailer?: readonly string[];
}

const fitsLabel = (character: string): boolean => isGraphic(ebcdicCode(character.charCodeAt(0))) === true;
const widthOf = ({ from, to }: { from: number; to: number }): number => to - from + 1;

function labelText(field: { from: number; to: number }): (text: string) => string {
  return (text) => {
    if (text.length > 0 && text.length <= widthOf(field) && [...text].every(fitsLabel)) return text;
    throw new InvalidArgumentError(`Give 1 to ${widthOf(field)} characters that the printer has.`);
  };
}

const each =
  (read: (text: string) => string) =>
  (text: string, earlier?: readonly string[]): string[] =>
    repeated(read(text), earlier);
const inCapitals =
  (read: (text: string) => string) =>
  (text: string): string =>
    read(text.toUpperCase());

export function defineFromCards(tape: Command): void {
  tape
    .command("from-cards <cards...>")
    .description("Card to Tape: write card files on a tape")
    .requiredOption("-o, --output <tape>", "the tape, .tap or .aws; repeat for further volumes", repeated)
    .option("--capacity <blocks>", "the data blocks that each volume takes (default: all)", wholeNumber(1))
    .option("--batch <cards>", "cards to a block", wholeNumber(1, LARGEST_BATCH), 1)
    .addOption(new Option("--format <format>", "the record format").choices(RECORD_KINDS).default("fixed"))
    .addOption(
      new Option("--end-card <card>", "the card that ends a file (default: either)").choices([...END_CARDS, "none"]),
    )
    .addOption(new Option("--unlabelled", "write no labels").conflicts(LABEL_OPTIONS))
    .option(
      "--volume <serial>",
      `each volume's serial number (default: ${FIRST_SERIAL}, counting on)`,
      each(inCapitals(labelText(VOLUME_LABEL.fields.serial))),
    )
    .option("--owner <name>", "the owner, for VOL1", labelText(VOLUME_LABEL.fields.owner))
    .addOption(
      new Option("--keep-volume", "keep the volume labels that the tape has").conflicts([
        "volume",
        "owner",
        "volumeLabel",
      ]),
    )
    .addOption(new Option("--no-volume-label", "write file labels only").conflicts("owner"))
    .option(
      "--name <name>",
      "each file's identifier (default: its card file's name)",
      each(inCapitals(labelText(FILE_LABEL.fields.name))),
    )
    .option("--generation <number>", "the generation number (default: 1)", wholeNumber(1, 9999))
    .option("--version <number>", "the version of the generation (default: 1)", wholeNumber(0, 99))
    .option("--expires <date>", "the day from which the tape may be written on (default: today)", dateArgument)
    .option("--header <text>", "a user header label; up to eight", each(labelText(USER_LABEL.fields.text)))
    .option("--trailer <text>", "a user trailer label; up to eight", each(labelText(USER_LABEL.fields.text)))
    .addOption(forceOption())
    .addOption(dateOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "tape from-cards pay.cards -o pay.tap --volume PAY001 --name PAYROLL --batch 5",
        "tape from-cards pay.cards -o one.aws -o two.aws --capacity 1000",
      ),
    )
    .action(perform(fromCards));
}

function fromCards(invocation: Invocation, paths: string[], options: Options): void {
  checkUsage(options);
  const { report } = invocation;
  const files = readFiles(invocation, paths, options);
  if (report.hasErrors) return;
  const reels = options.output.map((path) => mount(invocation, path, options));
  const labelling = options.unlabelled ? undefined : labellingFor(reels, options);
  const volumes = writeVolumes(files, options.capacity ?? Number.POSITIVE_INFINITY, reels.length, labelling);
  for (const [i, records] of volumes.entries()) reels[i].write(records);
  for (const file of options.output.slice(volumes.length))
    report.warning({ file }, "this volume is not needed, and is not written");
  if (!labelling && files.some(({ blocks }) => blocks.length === 0)) {
    report.warning({ file: options.output[0] }, "with no labels, an empty file looks like the end of the tape");
  }
  const tapes = options.output.slice(0, volumes.length);
  const written = files.map(({ name, cards, blocks }, i) => ({
    number: i + 1,
    name: labelling && name,
    cards,
    blocks: blocks.length,
  }));
  const line = ({ number, name, cards, blocks }: (typeof written)[number]): string =>
    `file ${number}${name ? `, ${name}` : ""}: ${counted(cards, "card")} in ${counted(blocks, "block")}\n`;
  invocation.show({ tapes, files: written }, () => (report.hasErrors || tapes.includes("-") ? [] : written.map(line)));
}

function checkUsage({ format, batch, output, capacity, header = [], trailer = [] }: Options): void {
  if (format === "undefined" && batch > 1) throw new UsageError("undefined records cannot be batched");
  if (output.length > 1 && capacity === undefined)
    throw new UsageError("several volumes need --capacity, to say when one is full");
  if (Math.max(header.length, trailer.length) > MOST_IN_A_SET)
    throw new UsageError(`a set has at most ${MOST_IN_A_SET} user labels`);
}

function readFiles(
  invocation: Invocation,
  paths: readonly string[],
  options: Options,
): (NewFile & { cards: number })[] {
  const { endCard, name: names = [] } = options;
  const ends = endCard === undefined ? END_CARDS : endCard === "none" ? [] : [endCard];
  const report = new SparingReport(invocation.report);
  const stacks = invocation
    .readAll(paths)
    .flatMap((file) =>
      cardFiles(readCards(file, invocation.report) ?? [], ends).map((cards) => ({ cards, source: file.name })),
    );
  if (names.length > stacks.length && !report.hasErrors) {
    throw new UsageError(`--name is given ${names.length} times, but the cards make ${counted(stacks.length, "file")}`);
  }
  return stacks.map(({ cards, source }, i) => ({
    name: names[i] ?? nameAfter(source),
    cards: cards.length,
    blocks: blockCards(cards, options, report),
  }));
}

function nameAfter(path: string): string {
  const name = basename(path, extname(path))
    .toUpperCase()
    .replace(/[^A-Z\d$#@. _-]/g, "");
  return name.slice(0, widthOf(FILE_LABEL.fields.name)).trim() || "CARDS";
}

function labellingFor(reels: readonly Mounted[], options: Options): Labelling {
  const created = today(options.date);
  const { generation = 1, version = 1, expires = created, header = [], trailer = [], owner = "" } = options;
  const serialOf = (i: number): string => {
    const serial = options.volume?.[i] ?? (i === 0 ? FIRST_SERIAL : nextSerial(serialOf(i - 1)));
    if (serial === undefined) throw new UsageError(`give --volume for each volume: ${serialOf(i - 1)} cannot count on`);
    return serial;
  };
  const volume = (i: number): NewVolume => {
    if (options.keepVolume) return keptVolume(reels[i], options.output[i]);
    return options.volumeLabel ? newVolume(serialOf(i), owner) : { serial: serialOf(0), labels: [] };
  };
  return { volume, generation, version, created, expires, userHeaders: header, userTrailers: trailer };
}

function keptVolume({ volume }: Mounted, file: string): NewVolume {
  if (volume?.serial === undefined) throw new Fault({ file }, "the tape has no volume label to keep");
  if (volume.standard === "ANSI")
    throw new Fault({ file }, "the volume label is in ASCII, and cannot head an EBCDIC tape");
  return { serial: volume.serial, labels: volume.labels.map(({ bytes }) => bytes) };
}

import { type Command, Option } from "commander";
import { Fault } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import { parseCarriageTape } from "../../machine/devices/carriage-tape.js";
import type { FormatHints, TapeFile } from "../../tape/files.js";
import { formatForName, salvageTape, TAPE_MARK } from "../../tape/image.js";
import { RECORD_KINDS } from "../../tape/records.js";
import { SparingReport } from "../../tape/sparing-report.js";
import { LONGEST_BLOCK } from "../../tape/tape.js";
import { END_CARDS } from "../../utilities/tape/card-to-tape.js";
import { type InputOptions, openFiles } from "../../utilities/tape/input.js";
import { mapTapes } from "../../utilities/tape/map.js";
import { formatTapeMap } from "../../utilities/tape/map-text.js";
import { EDIT_OPTIONS, type EditOptions, editTape, INPUT_AREAS } from "../../utilities/tape/tape-edit.js";
import { type PrintOptions, printFiles } from "../../utilities/tape/tape-to-printer.js";
import { PUNCH_FORMS, type PunchOptions, punchFiles } from "../../utilities/tape/tape-to-punch.js";
import { isTextName } from "../card-files.js";
import { type Invocation, perform, UsageError } from "../invocation.js";
import { checked, dateArgument, dateOption, examples, jsonOption, repeated, today, wholeNumber } from "../options.js";
import { forceOption, mount, type Overwriting } from "../tape-file.js";
import { defineFromCards } from "./tape-from-cards.js";

const UNLABELLED = "take labels for data: a file is whatever lies between tape marks";

export function define(program: Command): void {
  const tape = program
    .command("tape")
    .description("look into tape images, and move cards and listings on and off them")
    .addHelpText("after", examples("tape map pay.tap", "tape punch pay.tap --file 1 -o pay.txt"));
  for (const defineOne of [defineMap, defineEdit, defineFromCards, definePunch, definePrint, defineConvert])
    defineOne(tape);
}

function defineMap(tape: Command): void {
  tape
    .command("map <tape...>")
    .description("show the labels, files and blocks of a tape or a set of volumes, and flag breaches")
    .option("--unlabelled", UNLABELLED)
    .addOption(jsonOption())
    .addHelpText("after", examples("tape map pay.tap"))
    .action(perform(map));
}

function defineEdit(tape: Command): void {
  const editOptions = EDIT_OPTIONS.map((meaning, i) => `  ${i + 1}  ${meaning}\n`).join("");
  tape
    .command("edit <tape...>")
    .description("Tape Edit: print blocks as graphics over hexadecimal")
    .option("--option <number>", "what to print, from the list below", wholeNumber(1, EDIT_OPTIONS.length), 1)
    .option("--count <number>", "N, for options 2 to 7", wholeNumber(0))
    .option(
      "--position <blocks>",
      "how many blocks the tape has passed, for options 4 to 7 (default: 0)",
      wholeNumber(0),
    )
    .addOption(
      new Option("--memory <size>", "truncate blocks as the routine did in this memory").choices(
        Object.keys(INPUT_AREAS),
      ),
    )
    .addOption(dateOption())
    .addHelpText(
      "after",
      `\nThe routine's options:\n${editOptions}${examples("tape edit pay.tap --option 2 --count 10")}`,
    )
    .action(perform(edit));
}

function definePunch(tape: Command): void {
  const command = tape
    .command("punch <tape...>")
    .description("Tape to Punch: take the records off a tape, as cards, text or raw bytes")
    .option("-o, --output <file>", "where they go (default: text on standard output)")
    .addOption(
      new Option("--to <form>", "their form (default: text for .txt, .cards and .asm, else ebcdic cards)").choices(
        PUNCH_FORMS,
      ),
    )
    .option("--labels", "punch the labels too")
    .addOption(
      new Option("--end-card <card>", "punch this after each file (default: /* between files)").choices(END_CARDS),
    )
    .addHelpText(
      "after",
      examples("tape punch pay.tap -o pay.obj", "tape punch one.aws two.aws --name PAYROLL -o pay.txt"),
    )
    .action(perform(punch));
  addInputOptions(command);
}

function definePrint(tape: Command): void {
  const command = tape
    .command("print <tape...>")
    .description("Tape to Printer: list the records, under a page heading or as their control bytes say")
    .option("--control", "each record begins with an RCA printer control byte")
    .addOption(new Option("--asa", "each record begins with an ASA control character").conflicts("control"))
    .option(
      "--carriage-tape <form>",
      "the page's lines and each CHANNEL=LINE, as 66,1=4,12=60",
      checked(parseCarriageTape),
    )
    .option("--labels", "print the labels too")
    .addOption(dateOption())
    .addHelpText("after", examples("tape print pay.tap", "tape print report.tap --control --record-length 133"))
    .action(perform(print));
  addInputOptions(command);
}

function defineConvert(tape: Command): void {
  tape
    .command("convert <tape> [output]")
    .description("copy a SIMH, AWS or HET image to a SIMH or AWS one")
    .option("-o, --output <tape>", "the new image: AWS for .aws, else SIMH")
    .option("--salvage", "copy what lies before any damage")
    .addOption(forceOption())
    .addOption(dateOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("tape convert dist.het -o dist.tap"))
    .action(perform(convert));
}

function addInputOptions(command: Command): void {
  command
    .optionsGroup("Which file (default: every one):")
    .option("--file <number>", "its place on the tape, as the map shows it", wholeNumber(1))
    .option("--name <name>", "its identifier")
    .option("--volume <serial>", "verify each volume's serial number", repeated)
    .option("--generation <number>", "verify its generation number", wholeNumber(0, 9999))
    .option("--version <number>", "verify its version number", wholeNumber(0, 99))
    .option("--created <date>", "verify its creation date", dateArgument)
    .option("--expires <date>", "verify its expiration date", dateArgument)
    .optionsGroup("How to read it:")
    .addOption(
      new Option("--format <format>", "the record format (default: by HDR2, else inferred)").choices(RECORD_KINDS),
    )
    .option("--record-length <bytes>", "of fixed-length records", wholeNumber(1, LONGEST_BLOCK))
    .addOption(
      new Option("--code <code>", "of the data (default: ascii under ANSI labels)").choices(["ebcdic", "ascii"]),
    )
    .option("--unlabelled", UNLABELLED)
    .option("--cards", "the input is card files, not tapes")
    .option("--salvage", "take what can be read; the tape's faults are only warnings");
}

function map(invocation: Invocation, paths: string[], options: { unlabelled?: boolean }): void {
  const volumes = mapTapes(invocation.readAll(paths), options, invocation.report);
  invocation.show({ volumes }, () => formatTapeMap(volumes));
}

function edit(invocation: Invocation, paths: string[], given: Partial<EditOptions> & { option: number }): void {
  const { option, count, position } = given;
  if (option > 1 !== (count !== undefined)) {
    throw new UsageError(option > 1 ? `option ${option} needs --count` : "--count needs an --option from 2 to 7");
  }
  if (option < 4 && position !== undefined) throw new UsageError(`option ${option} rewinds, so it takes no --position`);
  if (option === 4 && position === undefined) throw new UsageError("option 4 needs --position, to backspace from");
  const options = { ...given, count: count ?? 0, position: position ?? 0, date: today(given.date) };
  const { report } = invocation;
  const printouts = invocation.readAll(paths).flatMap((file) => {
    const printout = report.attempt(() => {
      const tape = salvageTape(file, report);
      if (tape.damage) report.add(tape.damage);
      return editTape(tape, options, report);
    });
    return printout ? [printout] : [];
  });
  invocation.show({}, function* () {
    for (const [i, printout] of printouts.entries()) {
      if (i > 0) yield "\f";
      yield* printout;
    }
  });
}

interface ReadingOptions extends InputOptions {
  readonly format?: FormatHints["kind"];
  readonly recordLength?: number;
}

function hintsOf({ format, recordLength }: ReadingOptions): FormatHints {
  if (recordLength !== undefined && (format ?? "fixed") !== "fixed") {
    throw new UsageError("--record-length is for fixed-length records only");
  }
  return { kind: format, length: recordLength };
}

function filesOf(
  invocation: Invocation,
  paths: readonly string[],
  options: ReadingOptions,
): readonly TapeFile[] | undefined {
  const inputs = invocation.readAll(paths);
  const files = invocation.report.hasErrors ? [] : openFiles(inputs, options, invocation.report);
  return invocation.report.hasErrors ? undefined : files;
}

function punch(
  invocation: Invocation,
  paths: string[],
  options: ReadingOptions & Partial<PunchOptions> & { output?: string },
): void {
  const { output, labels, endCard } = options;
  const to = options.to ?? (output === undefined || isTextName(output) ? "text" : "ebcdic");
  if (to === "raw" && (labels || endCard)) throw new UsageError("raw bytes take neither --labels nor --end-card");
  const hints = hintsOf(options);
  const files = filesOf(invocation, paths, options);
  if (!files) return;
  if (to === "raw" && files.length > 1) {
    throw new Fault(
      { file: paths[0] },
      `the tape has ${counted(files.length, "file")}; choose one with --file or --name`,
    );
  }
  const bytes = punchFiles(files, { ...options, ...hints, to }, new SparingReport(invocation.report, options));
  if (to === "text" && (output ?? "-") === "-")
    invocation.show({}, () => (invocation.report.hasErrors ? [] : inPieces(bytes)));
  else invocation.write(output ?? "-", bytes);
}

/** A reel's text can be longer than a string. */
function* inPieces(text: Uint8Array): Generator<string> {
  const PIECE = 65536;
  const decoder = new TextDecoder();
  for (let at = 0; at < text.length; at += PIECE) yield decoder.decode(text.subarray(at, at + PIECE), { stream: true });
}

type PrintFlags = ReadingOptions & Partial<Omit<PrintOptions, "control">> & { control?: boolean; asa?: boolean };

function print(invocation: Invocation, paths: string[], flags: PrintFlags): void {
  const control = flags.control ? "rca" : flags.asa ? "asa" : undefined;
  const options = { ...flags, ...hintsOf(flags), control, date: today(flags.date) } as const;
  const files = filesOf(invocation, paths, flags);
  if (!files) return;
  const paper = printFiles(files, options, new SparingReport(invocation.report, flags));
  invocation.show({}, () => paper);
}

function convert(
  invocation: Invocation,
  path: string,
  second: string | undefined,
  options: Overwriting & { output?: string; salvage?: boolean },
): void {
  const output = options.output ?? second;
  if (output === undefined || (options.output !== undefined && second !== undefined))
    throw new UsageError("name one new image, with -o");
  const faults = new SparingReport(invocation.report, options);
  const tape = salvageTape(invocation.read(path), invocation.report);
  const { damage } = tape;
  const format = formatForName(output);
  if (damage)
    faults.add({
      ...damage,
      notes: options.salvage ? [] : [{ message: "--salvage copies what lies before the damage" }],
    });
  if (format === "aws" && tape.badBlocks.size > 0) {
    const notes = options.salvage ? [] : [{ message: "--salvage copies the blocks without the mark" }];
    faults.error(
      { file: path },
      `AWS cannot mark the ${counted(tape.badBlocks.size, "block")} read with an error`,
      ...notes,
    );
  }
  if (invocation.report.hasErrors) return;
  const records = format === "aws" ? tape.records.filter((record) => record.length > 0) : tape.records;
  mount(invocation, output, options).write(records, tape.badBlocks);
  const tapeMarks = records.filter((record) => record === TAPE_MARK).length;
  invocation.show({ from: tape.format, to: format, blocks: records.length - tapeMarks, tapeMarks });
}

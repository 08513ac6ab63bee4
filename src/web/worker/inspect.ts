// Looks into one file: to take it in, to show it as cards or as a tape, or to disassemble it.
import { cutCards, type InputFile, joinCards } from "../../cards/card.js";
import { readCards } from "../../cards/card-file.js";
import { fileKind } from "../../cards/file-kind.js";
import { linesOf, wrongKind } from "../../cards/typed-file.js";
import { type Diagnostic, Report } from "../../diagnostics/report.js";
import { type CardFamily, MODELS, type ModelNumber, modelFor } from "../../isa/models.js";
import { sourcesAmong } from "../../job/recognition.js";
import { type ListedProgram, listPrograms } from "../../library/contents.js";
import { readPlt } from "../../library/plt.js";
import { cardFamily, readModules } from "../../object/decks.js";
import { isTypedLoadCard } from "../../object/load-cards.js";
import { isTapeName, salvageTape } from "../../tape/image.js";
import { checkDeck } from "../../utilities/deck/check.js";
import { disassembleModule } from "../../utilities/deck/disassemble.js";
import { reassemblyFault } from "../../utilities/deck/reassembly.js";
import { type MappedVolume, mapTapes } from "../../utilities/tape/map.js";
import { formatTapeMap } from "../../utilities/tape/map-text.js";
import { editTape } from "../../utilities/tape/tape-edit.js";
import { type NamedContent, type ProjectFile, stationUse, stem, type Use } from "../project.js";
import { binaryFile, inputFile, problemsOf } from "./files.js";

const MIB = 2 ** 20;
const LARGEST_FILE = 64 * MIB;
const LARGEST_EDITED = 4 * MIB;
const LONGEST_PRINTOUT = 100_000;
const END_WITH_ENTRY = /^\s+END\s{1,12}[A-Z$#@]/i;

export interface Intake {
  /** None if it was refused. */
  readonly file?: ProjectFile;
  /** Whether it is source or an object deck. */
  readonly isProgram?: boolean;
  /** Whether it names an entry point, and so is a program of its own and no subroutine. */
  readonly isMain?: boolean;
  readonly family?: CardFamily;
  readonly problems: readonly Diagnostic[];
}

interface InspectedCards {
  /** Eighty to a card. */
  readonly bytes: Uint8Array;
  readonly problems: readonly Diagnostic[];
}

export interface InspectedTape {
  readonly volume?: MappedVolume;
  /** Only on a program library tape. */
  readonly programs?: readonly ListedProgram[];
  /** The tape's map, and Tape Edit's printout of its first blocks. */
  readonly printout: string;
  readonly problems: readonly Diagnostic[];
}

/** Tells from its content what a file is, and the likeliest use for it. */
export async function takeIn(given: NamedContent): Promise<Intake> {
  const report = new Report();
  if (typeof given.content !== "string" && given.content.size > LARGEST_FILE) {
    report.error({ file: given.name }, `the file is larger than the workbench's limit of ${LARGEST_FILE / MIB} MiB`);
  }
  const unreadable = (): undefined => void report.error({ file: given.name }, "this is no file that can be read");
  const file = report.hasErrors ? undefined : await inputFile(given).catch(unreadable);
  const taken = file && report.attempt(() => identify(file, report));
  return { ...taken, problems: problemsOf(report) };
}

function identify(file: InputFile, report: Report): Omit<Intake, "problems"> {
  const { name, bytes } = file;
  const kind = fileKind(bytes);
  if (kind === "tape" || (kind === "empty" && isTapeName(name))) {
    const [first] = readPlt(file, new Report())?.decks ?? [];
    return { file: { ...binaryFile(name, bytes), kind: "tape", use: first ? "library" : stationUse(1) } };
  }
  if (kind === "archive" || kind === "translated deck") throw wrongKind(file, kind, "a source, a deck or a tape");
  if (kind === "deck" || kind === "binary" || kind === "column-binary") {
    const cards = readCards(file, new Report()) ?? (kind === "deck" ? cutCards(file) : undefined);
    if (cards === undefined) throw wrongKind(file, kind, "a source, a deck or a tape");
    const family = cards.map((card) => cardFamily(card.bytes)).find(Boolean);
    const isProgram = family !== undefined;
    if (isProgram || kind !== "column-binary") {
      const use = isProgram ? "program" : "reader";
      const isMain = isProgram && readModules(cards, new Report()).some(({ start }) => start !== undefined);
      return { file: { ...binaryFile(name, bytes), kind: "deck", use }, isProgram, isMain, family };
    }
  }
  const lines = linesOf(file, kind, report).map((line) => (kind === "text" ? line : line.trimEnd()));
  const text = lines.map((line) => `${line}\n`).join("");
  const isMacro = /\.(mac|macro|cpy|copy|inc)$/i.test(name);
  const isProgram = !isMacro && sourcesAmong([file], true).has(file);
  const use: Use = isMacro ? "macro" : isProgram || isControlCards(name, lines) ? "program" : "reader";
  return {
    file: textFile(name, text, use),
    isProgram,
    isMain: isProgram && lines.some((line) => END_WITH_ENTRY.test(line)),
  };
}

function textFile(name: string, text: string, use: Use): ProjectFile {
  return { name, content: text.length > LARGEST_EDITED ? new Blob([text]) : text, kind: "text", use };
}

function isControlCards(name: string, lines: readonly string[]): boolean {
  const [first] = readCards({ name, bytes: new TextEncoder().encode(lines[0]) }, new Report()) ?? [];
  return first !== undefined && isTypedLoadCard(first.bytes);
}

export async function inspectCards(given: NamedContent): Promise<InspectedCards> {
  const report = new Report();
  const file = await inputFile(given);
  const isDeck = fileKind(file.bytes) === "deck";
  const cards = readCards(file, report) ?? (isDeck ? cutCards(file) : []);
  if (isDeck && !report.hasErrors) checkDeck(cards, report);
  return { bytes: joinCards(cards), problems: problemsOf(report) };
}

/** Source for the deck's programs. It is for the chosen model, unless that has other cards. */
export async function disassemble(given: NamedContent, chosen: ModelNumber): Promise<Intake> {
  const report = new Report();
  const sources = readModules(readCards(await inputFile(given), report) ?? [], report).map((module) => {
    const model = MODELS[chosen].cards === module.family ? MODELS[chosen] : modelFor(module.family);
    const source = disassembleModule(module, model);
    const fault = reassemblyFault(source, module, model);
    if (fault) report.warning(module.at, `the source is not exact: ${fault}`);
    return source;
  });
  const file = report.hasErrors ? undefined : textFile(`${stem(given.name)}.asm`, sources.join(""), "aside");
  return { file, problems: problemsOf(report) };
}

export async function inspectTape(given: NamedContent): Promise<InspectedTape> {
  const report = new Report();
  const file = await inputFile(given);
  const volumes = mapTapes([file], {}, report);
  const plt = readPlt(file, new Report());
  const programs = plt?.decks.length ? listPrograms(plt, report) : undefined;
  const tape = new Report().attempt(() => salvageTape(file, new Report()));
  const edit = { option: 2, count: Number.MAX_SAFE_INTEGER, position: 0, date: new Date() };
  const blocks = tape?.records.length ? beginning(editTape(tape, edit, new Report())) : "";
  const printout = `${beginning(formatTapeMap(volumes))}\f${blocks}`;
  return { volume: volumes[0], programs, printout, problems: problemsOf(report) };
}

function beginning(pieces: Iterable<string>): string {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length <= LONGEST_PRINTOUT) continue;
    return `${text.slice(0, text.lastIndexOf("\n", LONGEST_PRINTOUT))}\n\n(The rest is not shown.)\n`;
  }
  return text;
}

// Makes one stack of cards of a job's files: source is assembled, and all else goes into the hopper as it is.
import { type AssembledProgram, assemble } from "../assembler/assemble.js";
import { type Card, Hopper, type InputFile } from "../cards/card.js";
import { readCards } from "../cards/card-file.js";
import { fileKind } from "../cards/file-kind.js";
import { readLines } from "../cards/typed-file.js";
import { type Place, Report } from "../diagnostics/report.js";
import { type CardFamily, MODELS, type Model, modelFor } from "../isa/models.js";
import { familyToLoad } from "../loader/loader.js";
import type { Library } from "../object/module.js";
import type { MacroLibrary } from "./supplied.js";

export interface InputOptions {
  /** By default the cards choose it. */
  readonly model?: Model;
  readonly date: Date;
  /** Searched in order for open externals and for `call`. */
  readonly libraries?: readonly Library[];
  /** The program to load from a library. */
  readonly call?: string;
  readonly macros?: (model: Model) => MacroLibrary;
}

export interface Stack {
  readonly model: Model;
  readonly family: CardFamily;
  readonly cards: readonly Card[];
  /** What was assembled, by the place that its cards carry. */
  readonly programs: ReadonlyMap<Place, AssembledProgram>;
  readonly sources: readonly InputFile[];
}

/** Undefined if any file is faulty. */
export function stackInput(files: readonly InputFile[], options: InputOptions, report: Report): Stack | undefined {
  const errors = report.errorCount;
  const sources = sourcesAmong(files, options);
  const given = files.map((file) => (sources.has(file) ? [] : (readCards(file, report) ?? [])));
  // Beside source a typed card shows nothing, since a line of data may begin like a load card.
  const telling = given.flat().filter(({ at }) => sources.size === 0 || at.line === undefined);
  const shown = new Report().attempt(() => familyToLoad(new Hopper(telling), options.libraries ?? [], options.call));
  const model = options.model ?? modelFor(shown);
  const library = sources.size > 0 ? options.macros?.(model) : undefined;

  const programs = new Map<Place, AssembledProgram>();
  const punched = (file: InputFile): Card[] =>
    assemble(file, { model, date: options.date, library }, report).programs.flatMap((program) => {
      const at = { file: file.name };
      programs.set(at, program);
      return program.cards.map((bytes) => ({ bytes, at }));
    });
  const cards = files.flatMap((file, i) => (sources.has(file) ? punched(file) : given[i]));
  if (report.errorCount > errors) return undefined;
  return { model, family: shown ?? model.cards, cards, programs, sources: [...sources] };
}

type Look = "deck" | "source" | "control cards" | "other";

function sourcesAmong(files: readonly InputFile[], { libraries = [] }: InputOptions): Set<InputFile> {
  const looks = files.map(lookOf);
  // Where nothing else could be the program, the assembler is the one to say what is wrong with the text.
  const hasProgram = libraries.length > 0 || looks.includes("deck") || looks.includes("source");
  const doubtful = hasProgram ? -1 : looks.indexOf("other");
  return new Set(files.filter((_, i) => looks[i] === "source" || i === doubtful));
}

const SAMPLE_STATEMENTS = 200;
const CONTROL_CARD = /^\s*(v0\s*l|v[1689]|v5\s*(\s\d*)?$)/i;
const OPENERS = new Set(["START", "CSECT", "MACRO", "COPY"]);
const DIRECTIVES = "DC DS EQU USING DROP ORG END ENTRY EXTRN DSECT COM LTORG CCW TITLE PRINT MEND AIF AGO SETA SETC";

function lookOf(file: InputFile): Look {
  if (fileKind(file.bytes) === "deck") return "deck";
  const lines = readLines(file, new Report());
  if (lines === undefined) return "deck"; // Or nothing at all, as the reader of cards will say.
  const statements = lines.filter((line) => /^(?!\.?\*).*\S/.test(line.slice(0, 71)));
  if (statements.length === 0) return "other";
  const operations = [...statements.slice(0, SAMPLE_STATEMENTS), statements[statements.length - 1]].map(
    (line) => line.split(/\s+/, 2)[1]?.toUpperCase() ?? "",
  );
  if (operations.includes("END") && operations.some((operation) => OPENERS.has(operation))) return "source";
  if (mostlyKnown(operations)) return "source";
  return CONTROL_CARD.test(statements[0]) ? "control cards" : "other";
}

/** Data may hold a word that is also an operation, such as a column of initials, but then it has no END. */
function mostlyKnown(operations: readonly string[]): boolean {
  const directives = new Set([...DIRECTIVES.split(" "), ...OPENERS]);
  const mnemonics = new Set(
    [MODELS[25], MODELS[45]].flatMap((model) =>
      [...model.instructions, ...model.extendedBranches].map(({ mnemonic }) => mnemonic),
    ),
  );
  const known = operations.filter((operation) => directives.has(operation) || mnemonics.has(operation));
  const varied = new Set(known).size > 1 && known.some((operation) => directives.has(operation));
  return varied && known.length * 2 > operations.length;
}

// Makes one stack of cards of a job's files: source is assembled, and all else goes into the hopper as it is.
import { type AssembledProgram, assemble } from "../assembler/assemble.js";
import { type Card, Hopper, type InputFile } from "../cards/card.js";
import { readCards } from "../cards/card-file.js";
import { type Place, Report } from "../diagnostics/report.js";
import { type CardFamily, type Model, modelFor } from "../isa/models.js";
import { familyToLoad } from "../loader/loader.js";
import type { Library } from "../object/module.js";
import { sourcesAmong } from "./recognition.js";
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
  const sources = sourcesAmong(files, options.call !== undefined);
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

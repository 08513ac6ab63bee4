// The supplied library: macros and routines that are kept as source in decks/library/ and assembled when wanted.
import { assemble } from "../assembler/assemble.js";
import { Libraries } from "../binder/libraries.js";
import { stackFamily } from "../binder/stack.js";
import type { Card, InputFile } from "../cards/card.js";
import { Fault, Report } from "../diagnostics/report.js";
import { DEFAULT_MODEL, MODELS, type Model } from "../isa/models.js";
import { type Deck, type Library, moduleName } from "../object/module.js";

/** The folders of decks/library/, from the disk or from a bundle. */
export interface Shelf {
  /** The names of the files directly in a folder, in order. */
  list(folder: string): readonly string[];
  read(folder: string, name: string): InputFile;
}

export type MacroLibrary = (name: string) => InputFile | undefined;

// The date goes on Program cards alone; a fixed one keeps a bound deck the same from day to day.
const ASSEMBLY_DATE = 0;

export function suppliedMacros(shelf: Shelf, model: Model): MacroLibrary {
  return (name) => {
    const file = `${name}.mac`;
    return model.processor === "large" && shelf.list("macros").includes(file) ? shelf.read("macros", file) : undefined;
  };
}

/** A 70/25 has routines only for 70/15 programs, so ask with the model that the cards were punched for. */
export function suppliedLibrary(shelf: Shelf, model: Model): Library {
  const folder = model.processor === "large" ? "35-55" : String(model.number);
  let decks: Deck[] | undefined;
  const assembleAll = (): Deck[] =>
    shelf
      .list(folder)
      .filter((name) => name.endsWith(".asm"))
      .flatMap((name) => assembleRoutine(shelf, model, shelf.read(folder, name)));
  return { name: "the supplied library", batched: false, decks: () => (decks ??= assembleAll()) };
}

/** The routines of the first program's family come first; the others are assembled only if those will not do. */
export function suppliedForBinding(shelf: Shelf, cards: readonly Card[], tapes: readonly Library[]): Library[] {
  const family = stackFamily((position) => cards[position], new Libraries(tapes));
  const models = family === "load" ? [MODELS[15], DEFAULT_MODEL] : [DEFAULT_MODEL, MODELS[15]];
  return models.map((model) => suppliedLibrary(shelf, model));
}

function assembleRoutine(shelf: Shelf, model: Model, file: InputFile): Deck[] {
  const report = new Report();
  const { programs } = assemble(
    file,
    { model, date: new Date(ASSEMBLY_DATE), library: suppliedMacros(shelf, model) },
    report,
  );
  const failure = report.diagnostics.find(({ severity }) => severity === "error");
  if (failure) throw new Fault(failure.at, `the supplied library does not assemble: ${failure.message}`);
  let card = 0;
  return programs.map(({ module, cards }) => ({
    name: moduleName(module),
    family: module.family,
    cards: cards.map((bytes) => ({ bytes, at: { file: file.name, card: ++card } })),
  }));
}

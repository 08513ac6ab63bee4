// A project's files, sorted by their use, for the build and the machine alike.
import { assemble } from "../../assembler/assemble.js";
import type { Card, InputFile } from "../../cards/card.js";
import { readCards } from "../../cards/card-file.js";
import type { Report } from "../../diagnostics/report.js";
import { MODELS, type Model } from "../../isa/models.js";
import { sourcesAmong } from "../../job/recognition.js";
import { aheadOfSupplied, type MacroLibrary } from "../../job/supplied.js";
import { readLibrary, writePlt } from "../../library/plt.js";
import { splitDecks } from "../../object/decks.js";
import type { Deck, Library } from "../../object/module.js";
import { writeTape } from "../../tape/image.js";
import { type Project, type ProjectFile, stem, type Use } from "../project.js";
import { inputFile } from "./files.js";

/** The cards that a file stands for: its own or, for source, what the assembler punched. */
export interface Punched {
  readonly name: string;
  readonly source: boolean;
  readonly cards: readonly Card[];
  readonly listing?: string;
}

export function libraryTape(decks: readonly Deck[]): InputFile {
  return { name: "library.tap", bytes: writeTape(writePlt({ batched: false, decks }), "simh") };
}

export class Inputs {
  readonly model: Model;
  readonly date = new Date();
  readonly macros: MacroLibrary;
  readonly #files: readonly (ProjectFile & InputFile)[];
  readonly #called: boolean;

  static async of(project: Project): Promise<Inputs> {
    const used = project.files.filter(({ use }) => use !== "aside");
    const files = await Promise.all(used.map(async (file) => ({ ...file, ...(await inputFile(file)) })));
    return new Inputs(project, files);
  }

  private constructor(project: Project, files: readonly (ProjectFile & InputFile)[]) {
    this.model = MODELS[project.model];
    this.#files = files;
    this.#called = project.call !== undefined;
    const own = new Map(this.files("macro").map((file) => [stem(file.name).toUpperCase(), file]));
    this.macros = aheadOfSupplied((name) => own.get(name), this.model);
  }

  files(use: Use): (ProjectFile & InputFile)[] {
    return this.#files.filter((file) => file.use === use);
  }

  punch(use: "program" | "library", listing: boolean, report: Report): Punched[] {
    const files = this.files(use).filter(({ kind }) => kind !== "tape");
    const sources = sourcesAmong(files, use === "program" && this.#called);
    return files.map((file) => {
      const { name } = file;
      if (!sources.has(file)) return { name, source: false, cards: readCards(file, report) ?? [] };
      const assembly = assemble(file, { model: this.model, date: this.date, library: this.macros, listing }, report);
      const at = { file: name };
      const cards = assembly.programs.flatMap((program) => program.cards.map((bytes) => ({ bytes, at })));
      return { name, source: true, cards, listing: assembly.listing };
    });
  }

  /** In the order of search: a tape that is written of the given cards, if there are any, then the user's tapes. */
  libraries(punched: readonly Punched[], report: Report): { own?: Library; all: Library[] } {
    const decks = punched.flatMap(({ cards }) => splitDecks(cards, report));
    const own = decks.length > 0 ? readLibrary(libraryTape(decks), report) : undefined;
    const tapes = this.files("library").flatMap((file) => (file.kind === "tape" && readLibrary(file, report)) || []);
    return { own, all: own ? [own, ...tapes] : tapes };
  }
}

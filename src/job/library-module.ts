// Run by the build: makes generated/library.ts of the files of decks/library/.
import { assemble } from "../assembler/assemble.js";
import type { InputFile } from "../cards/card.js";
import { joinBytes } from "../codes/binary.js";
import { fromEbcdic } from "../codes/ebcdic.js";
import { formatDiagnostic } from "../diagnostics/format.js";
import { Report } from "../diagnostics/report.js";
import { DEFAULT_MODEL, MODELS, type Model } from "../isa/models.js";
import { moduleName } from "../object/module.js";

/** One program's deck, with a character for each byte. */
export interface Routine {
  readonly file: string;
  readonly name: string;
  readonly records: string;
}

const FOLDERS: Readonly<Record<string, Model>> = { "15": MODELS[15], "35-55": DEFAULT_MODEL };

/** `filesIn` gives the files directly in a folder of decks/library/, in order. */
export function libraryModule(filesIn: (folder: string) => InputFile[]): string {
  const macros = new Map(filesIn("macros").map((file) => [file.name.replace(/^.*\/|\.mac$/g, ""), file]));
  const routines = Object.entries(FOLDERS).map(([folder, model]) => [
    folder,
    filesIn(folder).flatMap((file) => (file.name.endsWith(".asm") ? routinesOf(file, model, macros) : [])),
  ]);
  const texts = [...macros].map(([name, { bytes }]) => [name, new TextDecoder().decode(bytes)]);
  return `import type { Routine } from "../library-module.js";
export const MACROS: Record<string, string> = ${JSON.stringify(Object.fromEntries(texts))};
export const ROUTINES: Record<string, Routine[] | undefined> = ${JSON.stringify(Object.fromEntries(routines))};
`;
}

function routinesOf(file: InputFile, model: Model, macros: ReadonlyMap<string, InputFile>): Routine[] {
  const report = new Report();
  // The date goes on Program cards alone; a fixed one keeps the build the same from day to day.
  const { programs } = assemble(file, { model, date: new Date(0), library: (name) => macros.get(name) }, report);
  if (report.diagnostics.length > 0)
    throw new Error(report.diagnostics.map((fault) => formatDiagnostic(fault)).join(""));
  return programs.map(({ module, cards }) => ({
    file: file.name,
    name: moduleName(module),
    records: fromEbcdic(joinBytes(cards)),
  }));
}

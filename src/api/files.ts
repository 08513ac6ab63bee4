// What every function of the API takes and gives.
import type { InputFile } from "../cards/card.js";
import { type Diagnostic, Report } from "../diagnostics/report.js";
import { MODELS, type Model, type ModelNumber } from "../isa/models.js";
import { aheadOfSupplied, type MacroLibrary } from "../job/supplied.js";
import { readLibrary } from "../library/plt.js";
import type { Library } from "../object/module.js";

/** A file's text or bytes; with a name, if diagnostics should give one. */
export type Input = string | Uint8Array | { readonly name: string; readonly content: string | Uint8Array };

/** Faulty input never throws: `ok` is false, and the diagnostics say why. */
export type Result<Product> =
  | ({ readonly ok: true; readonly diagnostics: readonly Diagnostic[] } & Product)
  | ({ readonly ok: false; readonly diagnostics: readonly Diagnostic[] } & Partial<Product>);

export function inputFile(input: Input, name: string): InputFile {
  if (typeof input === "string") return { name, bytes: new TextEncoder().encode(input) };
  // A copy, so that no result shares the caller's memory, and a Buffer's `slice` cannot surprise.
  if (ArrayBuffer.isView(input)) return { name, bytes: new Uint8Array(input) };
  if (input?.content === undefined) throw new TypeError("a file is a string, a Uint8Array or { name, content }");
  return inputFile(input.content, input.name);
}

export function inputFiles(inputs: Input | readonly Input[], noun: string): InputFile[] {
  const all: readonly Input[] = Array.isArray(inputs) ? inputs : [inputs];
  return all.map((input, i) => inputFile(input, all.length === 1 ? `<${noun}>` : `<${noun} ${i + 1}>`));
}

/** The work may give part of its product even after an error. */
export function resultOf<Product>(work: (report: Report) => Partial<Product> | undefined): Result<Product> {
  const report = new Report();
  const product = report.attempt(() => work(report));
  return { ...product, ok: !report.hasErrors, diagnostics: report.diagnostics } as Result<Product>;
}

export function modelOf(number: ModelNumber): Model {
  if (!Object.hasOwn(MODELS, number)) throw new RangeError(`there is no model ${number}; use 15, 25, 35, 45 or 55`);
  return MODELS[number];
}

/** A mistake in the calling program, unlike one in a file, throws. */
export function checkRange(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

export function macrosOf(own: Readonly<Record<string, Input>> = {}, model: Model): MacroLibrary {
  const members = new Map(Object.entries(own).map(([name, input]) => [name.toUpperCase(), inputFile(input, name)]));
  return aheadOfSupplied((name) => members.get(name), model);
}

export function librariesOf(tapes: readonly Input[] = [], report: Report): Library[] {
  return inputFiles(tapes, "library").flatMap((file) => readLibrary(file, report) ?? []);
}

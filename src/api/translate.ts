import { assemble as assembleFile } from "../assembler/assemble.js";
import { bind as bindCards } from "../binder/bind.js";
import type { BindMap } from "../binder/map.js";
import { stackedDecks } from "../cards/card.js";
import { readCards } from "../cards/card-file.js";
import { HIGHEST_ADDRESS } from "../isa/memory-map.js";
import { DEFAULT_MODEL, type ModelNumber } from "../isa/models.js";
import { librariesForBinding } from "../job/binding-libraries.js";
import {
  checkRange,
  type Input,
  inputFile,
  inputFiles,
  librariesOf,
  macrosOf,
  modelOf,
  type Result,
  resultOf,
} from "./files.js";

export interface AssembleOptions {
  /** 45 by default. */
  readonly model?: ModelNumber;
  /** Macros and COPY members by name. They are searched before the supplied macros. */
  readonly macros?: Readonly<Record<string, Input>>;
  readonly listing?: boolean;
  /** Punch IBM's ESD codes, and take the System/360 instructions that the Spectra lacks. */
  readonly ibm?: boolean;
  readonly sysparm?: string;
  /** Now, by default. */
  readonly date?: Date;
}

/** The deck is 80-byte EBCDIC records. A listing is made even of faulty source. */
export function assemble(source: Input, options: AssembleOptions = {}): Result<{ deck: Uint8Array; listing?: string }> {
  const { listing: wanted, ibm, sysparm, date = new Date() } = options;
  const model = modelOf(options.model ?? DEFAULT_MODEL.number);
  return resultOf((report) => {
    const settings = { model, date, ibm, sysparm, listing: wanted, library: macrosOf(options.macros, model) };
    const { programs, listing } = assembleFile(inputFile(source, "<source>"), settings, report);
    return { deck: report.hasErrors ? undefined : stackedDecks(programs), listing };
  });
}

export interface BindOptions {
  readonly origin?: number;
  readonly name?: string;
  /** The section or ENTRY at which the program starts. */
  readonly entry?: string;
  /** Library tapes, searched in order and before the supplied routines. */
  readonly libraries?: readonly Input[];
  readonly ibm?: boolean;
  readonly date?: Date;
}

/** There is one map, unless a parameter deck asks for several programs. */
export function bind(
  decks: Input | readonly Input[],
  options: BindOptions = {},
): Result<{ deck: Uint8Array; maps: BindMap[] }> {
  const { origin, ibm, date = new Date() } = options;
  const [name, entry] = [options.name?.toUpperCase(), options.entry?.toUpperCase()];
  checkRange("origin", origin, 0, HIGHEST_ADDRESS);
  return resultOf((report) => {
    const cards = inputFiles(decks, "deck").flatMap((file) => readCards(file, report) ?? []);
    const tapes = librariesOf(options.libraries, report);
    if (report.hasErrors) return undefined;
    const libraries = librariesForBinding(cards, tapes);
    const programs = bindCards(cards, { origin, name, entry, ibm, date, libraries }, report);
    if (report.hasErrors) return undefined;
    return { deck: stackedDecks(programs), maps: programs.map(({ map }) => map) };
  });
}

import { joinCards } from "../cards/card.js";
import { readCards } from "../cards/card-file.js";
import type { Report } from "../diagnostics/report.js";
import type { CardFamily } from "../isa/models.js";
import { type Plt, readPlt, writePlt } from "../library/plt.js";
import { type Change, changesFor, updatePlt } from "../library/update.js";
import { splitDecks } from "../object/decks.js";
import type { Deck } from "../object/module.js";
import { type TapeFormat, writeTape } from "../tape/image.js";
import { type Input, inputFile, inputFiles, type Result, resultOf } from "./files.js";

export interface LibraryOptions {
  /** Five cards to a block. */
  readonly batched?: boolean;
  /** SIMH by default. */
  readonly format?: "simh" | "aws";
}

export interface LibraryChanges {
  readonly insert?: readonly Input[];
  readonly replace?: readonly Input[];
  /** Program names. */
  readonly delete?: readonly string[];
}

export interface LibraryProgram {
  readonly name: string;
  readonly family: CardFamily;
  readonly deck: Uint8Array;
}

/** Makes the image of a Program Library Tape. */
export function createLibrary(
  decks: Input | readonly Input[],
  options: LibraryOptions = {},
): Result<{ tape: Uint8Array }> {
  const { batched = false, format = "simh" } = options;
  if (format !== "simh" && format !== "aws") throw new RangeError(`format must be "simh" or "aws", not ${format}`);
  return resultOf((report) =>
    changed({ batched, decks: [] }, format, changesFor("insert", decksOf(decks, report)), report),
  );
}

/** All or nothing. The new image has the old one's format and batching. */
export function updateLibrary(tape: Input, changes: LibraryChanges): Result<{ tape: Uint8Array }> {
  return resultOf((report) => {
    const file = inputFile(tape, "<library>");
    const master = readPlt(file, report);
    const all: Change[] = [
      ...changesFor("insert", decksOf(changes.insert ?? [], report)),
      ...changesFor("replace", decksOf(changes.replace ?? [], report)),
      ...(changes.delete ?? []).map(
        (name): Change => ({ option: "delete", name: name.toUpperCase(), at: { file: file.name } }),
      ),
    ];
    return master && changed(master, master.format, all, report);
  });
}

export function readLibrary(tape: Input): Result<{ batched: boolean; programs: LibraryProgram[] }> {
  return resultOf((report) => {
    const plt = readPlt(inputFile(tape, "<library>"), report);
    const program = ({ name, family, cards }: Deck): LibraryProgram => ({
      name,
      family,
      deck: joinCards(cards),
    });
    return plt && { batched: plt.batched, programs: plt.decks.map(program) };
  });
}

function decksOf(inputs: Input | readonly Input[], report: Report): Deck[] {
  return inputFiles(inputs, "deck").flatMap((file) => splitDecks(readCards(file, report) ?? [], report));
}

function changed(
  master: Plt,
  format: TapeFormat,
  changes: readonly Change[],
  report: Report,
): { tape: Uint8Array } | undefined {
  const update = report.hasErrors ? undefined : updatePlt(master, changes, report);
  return update && { tape: writeTape(writePlt(update.plt), format) };
}

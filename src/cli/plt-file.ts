// A library tape as a file: other updates of it wait their turn, and it is replaced whole or not at all.
import { Fault } from "../diagnostics/report.js";
import { type Plt, readPlt, writePlt } from "../library/plt.js";
import { type Change, changesFor, type Update, updatePlt } from "../library/update.js";
import type { Deck } from "../object/module.js";
import { formatForName, writeTape } from "../tape/image.js";
import type { Invocation } from "./invocation.js";

/** The tape keeps its image format and its batching. Undefined after an error. */
export function updateInPlace(
  invocation: Invocation,
  path: string,
  changes: readonly Change[],
  { merge, create = false }: { merge?: Plt; create?: boolean } = {},
): Update | undefined {
  const file = invocation.readForUpdate(path);
  if (!file && !create) {
    throw new Fault({ file: path }, "cannot read the file: no such file or folder", {
      message: "`spectra70 plt create` makes a new library tape",
    });
  }
  const master = file ? readPlt(file, invocation.report) : { batched: false, decks: [], format: formatForName(path) };
  const update = master && updatePlt(master, changes, invocation.report, merge);
  if (update) invocation.write(path, writeTape(writePlt(update.plt), master.format));
  return update;
}

/** Inserts or replaces each program, on a new tape if there is none. */
export function putOnLibrary(invocation: Invocation, path: string, decks: readonly Deck[]): void {
  updateInPlace(invocation, path, changesFor("put", decks), { create: true });
}

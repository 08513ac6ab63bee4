// The supplied library. Its source is in decks/library/; the build copies the macros and punches the routines.
import { cutCards, type InputFile } from "../cards/card.js";
import { toEbcdic } from "../codes/ebcdic.js";
import type { Model } from "../isa/models.js";
import type { Deck, Library } from "../object/module.js";
import { MACROS, ROUTINES } from "./generated/library.js";

export type MacroLibrary = (name: string) => InputFile | undefined;

export function suppliedMacros(model: Model): MacroLibrary {
  return (name) =>
    model.processor === "large" && Object.hasOwn(MACROS, name)
      ? { name: `decks/library/macros/${name}.mac`, bytes: new TextEncoder().encode(MACROS[name]) }
      : undefined;
}

/** The user's members, which `own` finds by their names in capitals, and then the supplied macros. */
export function aheadOfSupplied(own: MacroLibrary, model: Model): MacroLibrary {
  const supplied = suppliedMacros(model);
  return (name) => own(name.toUpperCase()) ?? supplied(name.toUpperCase());
}

/** A 70/25 has routines only for 70/15 programs, so ask with the model that the cards were punched for. */
export function suppliedRoutines(model: Model): Library {
  const folder = model.processor === "large" ? "35-55" : String(model.number);
  let decks: Deck[] | undefined;
  const unpack = (): Deck[] =>
    (ROUTINES[folder] ?? []).map(({ file, name, records }) => ({
      name,
      family: model.cards,
      cards: cutCards({ name: file, bytes: toEbcdic(records) }),
    }));
  return { name: "the supplied library", batched: false, decks: () => (decks ??= unpack()) };
}

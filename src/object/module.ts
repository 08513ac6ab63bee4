// A program as the assembler leaves it and the binder and loader take it. Both card families are codecs of this.
// Every address in a module is an assembled address, not an offset into its section.
import type { Card } from "../cards/card.js";
import type { Place } from "../diagnostics/report.js";
import type { CardFamily } from "../isa/models.js";

/** A control section or a common area. Private code and blank common have an empty name. */
export interface Section {
  readonly kind: "section" | "common";
  readonly name: string;
  readonly address: number;
  readonly length: number;
}

/** A name from an EXTRN, a V constant or a WXTRN. A weak one may stay undefined, and is then zero. */
export interface External {
  readonly kind: "external";
  readonly name: string;
  readonly reference: "extrn" | "v" | "weak";
}

export type ExternalSymbol = Section | External;

/** An index into a module's `symbols`: the ESID less one. */
export type SymbolIndex = number;

export interface Entry {
  readonly name: string;
  readonly section: SymbolIndex;
  readonly address: number;
}

export interface Text {
  readonly section: SymbolIndex;
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** The constant at `address` gains or loses an external's address, or the distance that a section has moved. */
export interface Relocation {
  readonly symbol: SymbolIndex;
  /** The section in which the constant lies. */
  readonly section: SymbolIndex;
  readonly address: number;
  readonly length: number;
  readonly subtract: boolean;
}

/** Where an END or XFR sends control: an address in a section, or an external plus `address`. */
export interface Transfer {
  readonly symbol: SymbolIndex;
  readonly address: number;
}

/** What stands in the deck after a stretch of text. */
export type Closing =
  | ({ readonly kind: "xfr" } & Transfer)
  /** A 70/15 EXECUTE card. `floats` are the offsets of the two-byte addresses that move with the program. */
  | { readonly kind: "execute"; readonly bytes: Uint8Array; readonly floats: readonly number[] }
  /** A card from PUNCH or REPRO, or any other that is no object card. */
  | { readonly kind: "card"; readonly bytes: Uint8Array };

/**
 * Text in deck order, where later bytes replace earlier ones, and the relocations that apply once it is all in place.
 * A module has several segments only if something interrupts its text; one segment may overlay another.
 */
export interface Segment {
  readonly text: readonly Text[];
  readonly relocations: readonly Relocation[];
  readonly closing?: Closing;
}

export interface Module {
  readonly family: CardFamily;
  /** Its first card, or the start of its source. */
  readonly at: Place;
  /** A 70/15 module has one section, which comes first. Its references to externals hold zero here, not a chain. */
  readonly symbols: readonly ExternalSymbol[];
  readonly entries: readonly Entry[];
  readonly segments: readonly Segment[];
  readonly start?: Transfer;
  /** Cards that PUNCH or REPRO put ahead of the deck. */
  readonly heading?: readonly Uint8Array[];
  /** For columns 73-76, where the program's name stands by default. */
  readonly deckName?: string;
  /** The `MM/DD/YYDDD` of a 70/15 Program card. */
  readonly date?: string;
}

/** One program's cards as they stand, through its END card. */
export interface Deck {
  readonly name: string;
  readonly family: CardFamily;
  readonly cards: readonly Card[];
}

/** Programs that the binder and loader may call by name or search for open externals. */
export interface Library {
  readonly name: string;
  /** Five cards to a block. */
  readonly batched: boolean;
  /** Not called unless something is wanted, so a library may put off its work until then. */
  decks(): readonly Deck[];
}

/** A program goes by the name of its first control section. */
export function moduleName(module: Module): string {
  return module.symbols.find(({ kind }) => kind === "section")?.name ?? "";
}

/** One section's text as it lies in memory at last: fresh, unbroken runs in ascending order. */
export function flattenText(pieces: readonly Text[]): Text[] {
  const extents: { address: number; end: number; members: number[] }[] = [];
  for (const i of [...pieces.keys()].sort((a, b) => pieces[a].address - pieces[b].address)) {
    const { address, bytes } = pieces[i];
    const last = extents[extents.length - 1];
    if (last === undefined || address > last.end) {
      extents.push({ address, end: address + bytes.length, members: [i] });
    } else {
      last.end = Math.max(last.end, address + bytes.length);
      last.members.push(i);
    }
  }
  return extents.map(({ address, end, members }) => {
    const bytes = new Uint8Array(end - address);
    for (const i of members.sort((a, b) => a - b)) bytes.set(pieces[i].bytes, pieces[i].address - address);
    return { section: pieces[members[0]].section, address, bytes };
  });
}

/** The same for text of several sections, in the order of their ESIDs. */
export function sectionRuns(pieces: readonly Text[]): Text[] {
  const bySection: Text[][] = [];
  for (const piece of pieces) {
    bySection[piece.section] ??= [];
    bySection[piece.section].push(piece);
  }
  return bySection.flatMap(flattenText);
}

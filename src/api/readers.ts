import { readCards } from "../cards/card-file.js";
import type { Explained } from "../cards/layout.js";
import { cardFamily } from "../object/decks.js";
import { blocksOf, formatOf, joinVolumes } from "../tape/files.js";
import { readTape as readImage, TAPE_MARK, type TapeFormat } from "../tape/image.js";
import { readRecords } from "../tape/records.js";
import { readVolume } from "../tape/volume.js";
import { checkDeck } from "../utilities/deck/check.js";
import { explainCard } from "../utilities/deck/explain.js";
import { type Input, inputFile, type Result, resultOf } from "./files.js";

export interface DeckCard {
  /** Eighty columns of EBCDIC. */
  readonly bytes: Uint8Array;
  /** The manuals' name for the card; else "text", "blank" or "binary". */
  readonly kind: string;
  readonly fields: readonly Explained[];
}

/** Reads a file of cards in any form. Object cards are checked as `deck check` does, and are given even if faulty. */
export function readDeck(deck: Input): Result<{ cards: DeckCard[] }> {
  return resultOf((report) => {
    const cards = readCards(inputFile(deck, "<deck>"), report);
    if (cards?.some(({ bytes, at }) => at.line === undefined && cardFamily(bytes))) checkDeck(cards, report);
    return {
      cards: cards?.map((card) => {
        const { kind, fields } = explainCard(card);
        return { bytes: card.bytes, kind, fields };
      }),
    };
  });
}

export interface TapeContents {
  readonly format: TapeFormat;
  /** Every block in order, labels included; null for a tape mark. */
  readonly blocks: (Uint8Array | null)[];
  /** A name only on a labelled tape. The record format comes from the labels, or else from the blocks. */
  readonly files: { readonly name?: string; readonly records: Uint8Array[] }[];
}

/** Reads a SIMH, AWS or HET image. */
export function readTape(image: Input): Result<TapeContents> {
  return resultOf((report) => {
    const tape = readImage(inputFile(image, "<tape>"), report);
    if (tape === undefined) return undefined;
    const files = joinVolumes([readVolume(tape)]).map((file) => ({
      name: file.label?.name,
      records: Array.from(readRecords(blocksOf(file), formatOf(file), report), ({ bytes }) => bytes),
    }));
    return { format: tape.format, blocks: tape.records.map((record) => (record === TAPE_MARK ? null : record)), files };
  });
}

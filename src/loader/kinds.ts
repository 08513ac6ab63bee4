// The five loaders of the 70/15, from table 3 and appendix A of its Programming System Information Manual
// (70-15-501), and the one loader of the other models.
import { FIRST_FREE } from "../binder/memory.js";
import { CARD_COLUMNS } from "../cards/card.js";
import type { LoadCardKind } from "../object/load-cards.js";

/** Smallest first. */
export const LOADER_KINDS = ["absolute", "patch", "plt", "batched-plt", "relocatable"] as const;
export type LoaderKind = (typeof LOADER_KINDS)[number];

export interface LoaderDesign {
  readonly name: string;
  readonly takes: readonly LoadCardKind[];
  /** The first address above the loader. */
  readonly firstFree: number;
  /** Whether it moves programs and links them. */
  readonly relocates?: boolean;
  /** Set if it can call programs from only one form of PLT. */
  readonly batched?: boolean;
  /** The bytes that it keeps at the top of memory to read blocks into. */
  readonly batchArea?: number;
}

const ABSOLUTE_CARDS = ["I/O Define", "EXECUTE", "Text", "END"] as const;
const PATCH_CARDS = ["PATCH", "Hexadecimal Execute"] as const;
const PLT_CARDS = [...ABSOLUTE_CARDS, "SLC/CALL", "Program"] as const;

export const LOADERS: Readonly<Record<LoaderKind, LoaderDesign>> = {
  absolute: { name: "Absolute Loader", takes: ABSOLUTE_CARDS, firstFree: FIRST_FREE.absolute },
  patch: { name: "Absolute/Patch Loader", takes: [...ABSOLUTE_CARDS, ...PATCH_CARDS], firstFree: FIRST_FREE.patch },
  plt: { name: "Absolute PLT Loader", takes: PLT_CARDS, firstFree: FIRST_FREE.plt, batched: false },
  "batched-plt": {
    name: "Batched Absolute PLT Loader",
    takes: PLT_CARDS,
    firstFree: FIRST_FREE.batchedPlt,
    batched: true,
    batchArea: 5 * CARD_COLUMNS,
  },
  relocatable: {
    name: "Relocatable Loader",
    takes: [...PLT_CARDS, ...PATCH_CARDS, "ENTRY", "EXTRN"],
    firstFree: FIRST_FREE.relocatable,
    relocates: true,
  },
};

export const ESD_LOADER: LoaderDesign = {
  name: "loader of ESD decks",
  takes: ["I/O Define", "SLC/CALL"],
  firstFree: FIRST_FREE.esd,
  relocates: true,
};

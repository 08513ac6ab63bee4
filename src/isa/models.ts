import type { Instruction } from "./formats.js";
import { LARGE_BRANCHES, LARGE_SET } from "./large-set.js";
import { SET_15, SET_25, SMALL_BRANCHES } from "./small-set.js";

export type ModelNumber = 15 | 25 | 35 | 45 | 55;

/** ESD, TXT, RLD, END and XFR cards; or the 70/15's load cards, V0 to V9. */
export type CardFamily = "esd" | "load";

/** All that the stages need to know of a model. */
export interface Model {
  readonly number: ModelNumber;
  readonly name: string;
  readonly processor: "small" | "large";
  readonly cards: CardFamily;
  readonly instructions: readonly Instruction[];
  readonly extendedBranches: readonly Instruction[];
  /** False where an instruction holds the address itself. */
  readonly baseRegisters: boolean;
  /** The bytes of an A constant with no length modifier. */
  readonly addressLength: number;
  /** Higher bits of an address are ignored. */
  readonly addressBits: number;
  /** In bytes, ascending. The last is the default. */
  readonly memorySizes: readonly number[];
  /** Trunks or channels count from 0. On the large processor, 0 is the multiplexor and the rest are selectors. */
  readonly highestTrunk: number;
}

const kilobytes = (...sizes: number[]): number[] => sizes.map((size) => size * 1024);

const SMALL = { processor: "small", extendedBranches: SMALL_BRANCHES, addressLength: 2, addressBits: 16 } as const;
const LARGE = {
  processor: "large",
  cards: "esd",
  instructions: LARGE_SET,
  extendedBranches: LARGE_BRANCHES,
  baseRegisters: true,
  addressLength: 4,
} as const;

// biome-ignore format: a table
export const MODELS: Readonly<Record<ModelNumber, Model>> = {
  15: { ...SMALL, number: 15, name: "70/15", memorySizes: kilobytes(4, 8), highestTrunk: 5,
        cards: "load", instructions: SET_15, baseRegisters: false },
  25: { ...SMALL, number: 25, name: "70/25", memorySizes: kilobytes(16, 32, 64), highestTrunk: 7,
        cards: "esd", instructions: SET_25, baseRegisters: true },
  35: { ...LARGE, number: 35, name: "70/35", memorySizes: kilobytes(16, 32, 64), highestTrunk: 2, addressBits: 16 },
  45: { ...LARGE, number: 45, name: "70/45", memorySizes: kilobytes(16, 32, 64, 128, 256), highestTrunk: 3, addressBits: 18 },
  55: { ...LARGE, number: 55, name: "70/55", memorySizes: kilobytes(64, 128, 256, 512), highestTrunk: 6, addressBits: 19 },
};

export const DEFAULT_MODEL: Model = MODELS[45];

/** The model that a family of cards implies when the user names none. */
export function modelFor(family: CardFamily | undefined): Model {
  return family === "load" ? MODELS[15] : DEFAULT_MODEL;
}

export function largestMemory(model: Model): number {
  return model.memorySizes[model.memorySizes.length - 1];
}

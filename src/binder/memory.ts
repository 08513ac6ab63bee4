import { FIRST_PROGRAM_ADDRESS } from "../isa/memory-map.js";
import type { CardFamily } from "../isa/models.js";

/**
 * The first address above each loader. The 70/15's are from appendix A of its Programming System Information Manual
 * (70-15-501); that of the ESD loader is ours.
 */
export const FIRST_FREE = {
  absolute: 418,
  patch: 614,
  plt: 788,
  batchedPlt: 852,
  relocatable: 1544,
  esd: FIRST_PROGRAM_ADDRESS,
};

/** A program moves by multiples of this, so that all within it stays aligned. */
export const BOUNDARY: Readonly<Record<CardFamily, number>> = { esd: 8, load: 2 };

/** The memory that programs may have. */
export interface Room {
  /** A first program that was assembled below this address is moved up. */
  readonly lowest: number;
  /** Where it is moved to. */
  readonly firstFree: number;
  /** False for an absolute loader, which leaves every program where it was assembled. */
  readonly relocates: boolean;
}

export interface Extent {
  readonly address: number;
  readonly length: number;
}

export function endOf({ address, length }: Extent): number {
  return address + length;
}

export function overlap(a: Extent, b: Extent): boolean {
  return Math.max(a.address, b.address) < Math.min(endOf(a), endOf(b));
}

/** The least extent that holds them all. */
export function span(extents: readonly Extent[]): Extent {
  const address = extents.reduce((least, extent) => Math.min(least, extent.address), extents[0]?.address ?? 0);
  return { address, length: extents.reduce((most, extent) => Math.max(most, endOf(extent)), address) - address };
}

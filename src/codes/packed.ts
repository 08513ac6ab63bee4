// Packed decimal: two digits a byte, with the sign in place of the last.
import { hexBytes } from "./hex.js";

// The bytes of an edit pattern that do not stand for themselves.
export const DIGIT_SELECT = 0x20;
export const START_SIGNIFICANCE = 0x21;
export const FIELD_SEPARATOR = 0x22;

export interface Packed {
  readonly magnitude: bigint;
  /** Kept apart from the magnitude, since there is a minus zero. */
  readonly minus: boolean;
}

/** Of the six sign codes, A to F, B and D are minus. */
export function isMinus(sign: number): boolean {
  return sign === 0xb || sign === 0xd;
}

/** Nothing if a digit or the sign is invalid. */
export function readPacked(field: Uint8Array): Packed | undefined {
  const text = hexBytes(field);
  if (!/^\d+[A-F]$/.test(text)) return undefined;
  return { magnitude: BigInt(text.slice(0, -1)), minus: isMinus(field[field.length - 1] & 15) };
}

/** Fills the field with the low digits and the sign code. False if higher digits were lost. */
export function writePacked(field: Uint8Array, magnitude: bigint, sign: number): boolean {
  const digits = String(magnitude);
  const digit = (place: number): number => Number(digits[digits.length - place] ?? 0);
  for (let i = 0; i < field.length; i++) {
    field[field.length - 1 - i] = (digit(2 * i + 1) << 4) | (i === 0 ? sign : digit(2 * i));
  }
  return digits.length < 2 * field.length;
}

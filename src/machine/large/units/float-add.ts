// Floating-point addition and comparison. The short forms have a guard digit; on the Spectra the long ones have none.
// Each gives the condition code.
import type { Cpu } from "../cpu.js";
import { exponentOf, leadingZeros, lostSignificance, lowerLeft, storeHigh, upperLeft } from "./float-result.js";

/** A short fraction and its guard digit, with its sign, as it stands when shifted to a higher exponent. */
function aligned(word: number, exponent: number): number {
  const digits = exponent - exponentOf(word);
  const fraction = digits < 7 ? ((word & 0xffffff) << 4) >> (digits << 2) : 0;
  return word < 0 ? 0 - fraction : fraction;
}

export function addShort(cpu: Cpu, f: number, second: number, normalize: boolean): number {
  const first = cpu.scratchPad[f];
  const exponent = Math.max(exponentOf(first), exponentOf(second));
  const sum = aligned(first, exponent) + aligned(second, exponent);
  const fraction = Math.abs(sum);
  if (fraction > 0xfffffff) return storeHigh(cpu, f, sum, exponent + 1, fraction >> 8, false);
  const zeros = normalize === true ? (Math.clz32(fraction) - 4) & ~3 : 0;
  const digits = (fraction << zeros) >> 4;
  if (digits === 0) return lostSignificance(cpu, f, exponent, false);
  return storeHigh(cpu, f, sum, exponent - (zeros >> 2), digits, false);
}

export function compareShort(first: number, second: number): number {
  const exponent = Math.max(exponentOf(first), exponentOf(second));
  return order(aligned(first, exponent) - aligned(second, exponent));
}

function order(difference: number): number {
  return difference === 0 ? 0 : difference < 0 ? 1 : 2;
}

function upperRight(high: number, bits: number): number {
  return bits < 24 ? (high & 0xffffff) >> bits : 0;
}

function lowerRight(high: number, low: number, bits: number): number {
  return bits < 32 ? (low >>> bits) | (((high & 0xffffff) << 1) << (31 - bits)) : upperRight(high, bits - 32);
}

export function addLong(cpu: Cpu, f: number, secondHigh: number, secondLow: number, normalize: boolean): number {
  const pad = cpu.scratchPad;
  // The operand with the greater exponent is the base, to which the other is aligned.
  let baseHigh = pad[f];
  let baseLow = pad[f + 1];
  let high = secondHigh | 0;
  let low = secondLow | 0;
  if (exponentOf(baseHigh) < exponentOf(high)) {
    high = baseHigh;
    low = baseLow;
    baseHigh = secondHigh | 0;
    baseLow = secondLow | 0;
  }
  const exponent = exponentOf(baseHigh);
  const shift = (exponent - exponentOf(high)) << 2;
  // Where the signs differ, the complement is added, and a carry.
  const unlike = (baseHigh ^ high) >> 31;
  const added = lowerRight(high, low, shift) ^ unlike;
  const lower = (baseLow + added - unlike) | 0;
  const carry = ((baseLow & added) | ((baseLow | added) & ~lower)) >>> 31;
  const upper = ((baseHigh & 0xffffff) + (upperRight(high, shift) ^ unlike) + carry) | 0;
  if (upper < 0x100000 || upper > 0xffffff) return adjustSum(cpu, f, baseHigh, upper, lower, normalize);
  pad[f] = (baseHigh & ~0xffffff) | upper;
  pad[f + 1] = lower;
  return 2 + (baseHigh >> 31);
}

/** Stores a sum that has changed sign, carried, or lost its leading digit. */
function adjustSum(cpu: Cpu, f: number, base: number, upper: number, lower: number, normalize: boolean): number {
  if (upper < 0)
    return adjustSum(cpu, f, base ^ (1 << 31), lower === 0 ? 0 - upper : ~upper, (0 - lower) | 0, normalize);
  const exponent = exponentOf(base);
  if (upper > 0xffffff) {
    cpu.scratchPad[f + 1] = (upper << 28) | (lower >>> 4);
    return storeHigh(cpu, f, base, exponent + 1, upper >> 4, true);
  }
  if ((upper | lower) === 0) return lostSignificance(cpu, f, exponent, true);
  const zeros = normalize ? leadingZeros(upper, lower) : 0;
  cpu.scratchPad[f + 1] = lowerLeft(lower, zeros);
  return storeHigh(cpu, f, base, exponent - (zeros >> 2), upperLeft(upper, lower, zeros), true);
}

/** Compares as subtraction would: digits that are shifted off do not count. */
export function compareLong(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
  const excess = (exponentOf(aHigh) - exponentOf(bHigh)) << 2;
  const aShift = Math.max(0, 0 - excess);
  const bShift = Math.max(0, excess);
  const aSign = (aHigh >> 31) | 1;
  const bSign = (bHigh >> 31) | 1;
  const uppers = Math.imul(aSign, upperRight(aHigh, aShift)) - Math.imul(bSign, upperRight(bHigh, bShift));
  if (uppers !== 0) return order(uppers);
  return order(aSign * (lowerRight(aHigh, aLow, aShift) >>> 0) - bSign * (lowerRight(bHigh, bLow, bShift) >>> 0));
}

// Floating-point multiplication and division. A short operand comes with a low word of 0.
// These instructions leave the condition code alone, so the code that each function gives goes unused.
import type { Cpu } from "../cpu.js";
import { INTERRUPT, UNCHANGED } from "../interrupts.js";
import { exponentOf, leadingZeros, lowerLeft, storeHigh, storeZero, upperLeft } from "./float-result.js";

/** Takes the first operand, the second, and what normalizing them has added to the result's exponent: at first 0. */
type Operation = (
  cpu: Cpu,
  f: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  bias: number,
) => number;

/** For an operand whose first digit is zero: a true zero, a divide error, or another try once it is normalized. */
function unnormalized(operate: Operation, cpu: Cpu, f: number, aLow: number, bHigh: number, bLow: number): number {
  const aHigh = cpu.scratchPad[f];
  const dividing = operate !== multiplyFloat;
  const secondIsZero = ((bHigh & 0xffffff) | bLow) === 0;
  if (dividing && secondIsZero) {
    cpu.raise(INTERRUPT.divideError, "the divisor is zero");
    return UNCHANGED;
  }
  if (secondIsZero || ((aHigh & 0xffffff) | aLow) === 0) return storeZero(cpu, f, 0, operate !== divideShort);
  const aZeros = leadingZeros(aHigh & 0xffffff, aLow);
  const bZeros = leadingZeros(bHigh & 0xffffff, bLow);
  const a = (aHigh & ~0xffffff) | upperLeft(aHigh & 0xffffff, aLow, aZeros);
  const b = (bHigh & ~0xffffff) | upperLeft(bHigh & 0xffffff, bLow, bZeros);
  const bias = ((dividing ? bZeros : 0 - bZeros) - aZeros) >> 2;
  return operate(cpu, f, a, lowerLeft(aLow, aZeros), b, lowerLeft(bLow, bZeros), bias);
}

/** The product is long, even of short operands. Fractions are cut in four, so that a column's sum fits 32 bits. */
export function multiplyFloat(
  cpu: Cpu,
  f: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  bias: number,
): number {
  if (!(aHigh & 0xf00000 && bHigh & 0xf00000)) return unnormalized(multiplyFloat, cpu, f, aLow, bHigh, bLow);
  const a3 = (aHigh >> 10) & 0x3fff;
  const a2 = ((aHigh << 4) | (aLow >>> 28)) & 0x3fff;
  const a1 = (aLow >> 14) & 0x3fff;
  const a0 = aLow & 0x3fff;
  const b3 = (bHigh >> 10) & 0x3fff;
  const b2 = ((bHigh << 4) | (bLow >>> 28)) & 0x3fff;
  const b1 = (bLow >> 14) & 0x3fff;
  const b0 = bLow & 0x3fff;
  const column1 = a1 * b0 + a0 * b1 + ((a0 * b0) >> 14);
  const column2 = a2 * b0 + a1 * b1 + a0 * b2 + (column1 >> 14);
  const column3 = a3 * b0 + a2 * b1 + a1 * b2 + a0 * b3 + (column2 >> 14);
  const column4 = a3 * b1 + a2 * b2 + a1 * b3 + (column3 >> 14);
  const column5 = a3 * b2 + a2 * b3 + (column4 >> 14);
  const upper = a3 * b3 + (column5 >> 14);
  // The eight digits that follow the seven of `upper`. The last is wanted if the first of all is zero.
  const lower = (column5 << 18) | ((column4 & 0x3fff) << 4) | ((column3 >> 10) & 15);
  const full = upper > 0xffffff;
  cpu.scratchPad[f + 1] = full ? (upper << 28) | (lower >>> 4) : lower;
  const exponent = exponentOf(aHigh) + exponentOf(bHigh) + bias - (full ? 64 : 65);
  return storeHigh(cpu, f, aHigh ^ bHigh, exponent, full ? upper >> 4 : upper, true);
}

export function divideShort(
  cpu: Cpu,
  f: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  bias: number,
): number {
  if (!(aHigh & 0xf00000 && bHigh & 0xf00000)) return unnormalized(divideShort, cpu, f, aLow, bHigh, bLow);
  const quotient = (((aHigh & 0xffffff) / (bHigh & 0xffffff)) * 2 ** 24) | 0;
  const carry = quotient > 0xffffff ? 1 : 0;
  const exponent = exponentOf(aHigh) - exponentOf(bHigh) + 64 + bias + carry;
  return storeHigh(cpu, f, aHigh ^ bHigh, exponent, quotient >> (carry << 2), false);
}

/** The double quotient is wrong by a few units of the last place. Its exact remainder shows by how many. */
export function divideLong(
  cpu: Cpu,
  f: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  bias: number,
): number {
  if (!(aHigh & 0xf00000 && bHigh & 0xf00000)) return unnormalized(divideLong, cpu, f, aLow, bHigh, bLow);
  const a = aHigh & 0xffffff;
  const b = bHigh & 0xffffff;
  const carry = a > b || (a === b && aLow >>> 0 >= bLow >>> 0) ? 1 : 0;
  const scale = 24 - (carry << 2);
  const reciprocal = 1 / (b + (bLow >>> 0) * 2 ** -32);
  const estimate = (a + (aLow >>> 0) * 2 ** -32) * reciprocal * (1 << scale);
  const upper = estimate | 0;
  const rest = ((aLow << scale) - Math.imul(upper, bLow)) | 0;
  const guess = Math.floor((estimate - upper) * 2 ** 32);
  const error = remainder(rest, guess, b, bLow) * reciprocal;
  const nearest = Math.floor(error + 0.5);
  // Where the error is all but whole, only a second remainder can tell on which side the quotient lies.
  const side = Math.abs(error - nearest) > 2 ** -16 ? error - nearest : remainder(rest, guess + nearest, b, bLow);
  const lower = guess + nearest - (side < 0 ? 1 : 0);
  cpu.scratchPad[f + 1] = lower;
  const exponent = exponentOf(aHigh) - exponentOf(bHigh) + 64 + bias + carry;
  return storeHigh(cpu, f, aHigh ^ bHigh, exponent, upper + (lower < 0 ? -1 : lower < 2 ** 32 ? 0 : 1), true);
}

/** The high word of `rest` × 2^32 less `lower` times the divisor. It is small, so overflow does no harm. */
function remainder(rest: number, lower: number, b: number, bLow: number): number {
  const low = Math.imul(lower, bLow);
  const high = Math.floor((lower * (bLow >>> 0) - (low >>> 0)) * 2 ** -32 + 0.5);
  return (rest - Math.imul(lower, b) - high - (low === 0 ? 0 : 1)) | 0;
}

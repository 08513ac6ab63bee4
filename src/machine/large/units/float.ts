// Floating point as the Spectra has it: no guard digit in long addition, and a true zero after every underflow.
//
// The first operand is the scratch-pad word `f` and the one after it; the second comes as a high and a low word, the
// low one 0 if it is short. A 14-digit fraction is worked on in two halves of 7 digits, which fit the host's integers.
// The upper half of a short number is then its six digits and the guard digit.
import type { Cpu } from "../cpu.js";
import { INTERRUPT } from "../interrupts.js";

const SIGN = 1 << 31;
const FRACTION = 0xffffff;
const HALF_BITS = 28;
const HALF = 0xfffffff;
const HALF_SCALE = 0x10000000;
const FIRST_DIGIT = 0xf000000;
const BIAS = 64;

const exponentOf = (high: number): number => (high >> 24) & 127;
const upperOf = (high: number, low: number): number => ((high & FRACTION) << 4) | (low >>> HALF_BITS);

// The halves of a fraction after a shift of any number of bits.
const upperRight = (upper: number, bits: number): number => (bits < HALF_BITS ? upper >> bits : 0);
const lowerRight = (upper: number, lower: number, bits: number): number =>
  bits < HALF_BITS ? ((lower >> bits) | (upper << (HALF_BITS - bits))) & HALF : upperRight(upper, bits - HALF_BITS);
const lowerLeft = (lower: number, bits: number): number => (bits < HALF_BITS ? (lower << bits) & HALF : 0);
const upperLeft = (upper: number, lower: number, bits: number): number =>
  bits < HALF_BITS ? ((upper << bits) | (lower >> (HALF_BITS - bits))) & HALF : lowerLeft(lower, bits - HALF_BITS);

/** The bits of the leading zero digits of a fraction that is not zero. */
const leadingZeros = (upper: number, lower: number): number =>
  (upper === 0 ? Math.clz32(lower) + HALF_BITS - 4 : Math.clz32(upper) - 4) & ~3;

// The halves of a product of two halves. The double is wrong by a few units, which rounding removes.
const lowerProduct = (a: number, b: number): number => Math.imul(a, b) & HALF;
const upperProduct = (a: number, b: number): number =>
  Math.floor((a * b) / HALF_SCALE - lowerProduct(a, b) / HALF_SCALE + 0.5) | 0;

/** Stores a result, and gives the condition code that an addition has for it. */
function store(
  cpu: Cpu,
  f: number,
  long: boolean,
  sign: number,
  exponent: number,
  upper: number,
  lower: number,
): number {
  cpu.scratchPad[f] = sign | ((exponent & 127) << 24) | (upper >> 4);
  if (long) cpu.scratchPad[f + 1] = (upper << HALF_BITS) | lower;
  return exponent & ~127 ? outOfRange(cpu, f, long, exponent) : 2 + (sign >> 31);
}

function storeZero(cpu: Cpu, f: number, long: boolean, exponent: number): number {
  cpu.scratchPad[f] = exponent << 24;
  if (long) cpu.scratchPad[f + 1] = 0;
  return 0;
}

function outOfRange(cpu: Cpu, f: number, long: boolean, exponent: number): number {
  if (exponent > 0) {
    cpu.raise(INTERRUPT.exponentOverflow, "the result is beyond 7.2E75, the largest floating-point number");
    return 3;
  }
  cpu.raise(INTERRUPT.exponentUnderflow, "the result is below 5.4E-79, the least normalized floating-point number");
  return storeZero(cpu, f, long, 0);
}

function lostSignificance(cpu: Cpu, f: number, long: boolean, exponent: number): number {
  cpu.raise(INTERRUPT.significance, "the fraction of the result is zero");
  return storeZero(cpu, f, long, cpu.raised !== 0 && cpu.permits(INTERRUPT.significance) ? exponent : 0);
}

/** Gives the condition code. */
export function addFloat(cpu: Cpu, f: number, high: number, low: number, long: boolean, normalize: boolean): number {
  const firstHigh = cpu.scratchPad[f];
  const firstLow = long ? cpu.scratchPad[f + 1] : 0;
  const excess = exponentOf(firstHigh) - exponentOf(high);
  const greater = excess < 0 ? high : firstHigh;
  const greaterLow = excess < 0 ? low : firstLow;
  const lesserLow = excess < 0 ? firstLow : low;
  const lesserUpper = upperOf(excess < 0 ? firstHigh : high, lesserLow);
  const shift = 4 * Math.abs(excess);
  const addedUpper = upperRight(lesserUpper, shift);
  const addedLower = long ? lowerRight(lesserUpper, lesserLow & HALF, shift) : 0;

  const unlike = (firstHigh ^ high) < 0;
  let sign = greater & SIGN;
  let exponent = exponentOf(greater);
  let lower = (greaterLow & HALF) + (unlike ? 0 - addedLower : addedLower);
  let upper = upperOf(greater, greaterLow) + (unlike ? 0 - addedUpper : addedUpper) + (lower >> HALF_BITS);
  lower &= HALF;
  if (upper < 0) {
    sign ^= SIGN;
    upper = ((0 - lower) >> HALF_BITS) - upper;
    lower = (0 - lower) & HALF;
  } else if (upper > HALF) {
    lower = lowerRight(upper, lower, 4);
    upper >>= 4;
    exponent++;
  }

  if (upper & FIRST_DIGIT) return store(cpu, f, long, sign, exponent, upper, lower);
  if (!long && !normalize) upper &= ~15;
  if ((upper | lower) === 0) return lostSignificance(cpu, f, long, exponent);
  const zeros = normalize ? leadingZeros(upper, lower) : 0;
  return store(cpu, f, long, sign, exponent - (zeros >> 2), upperLeft(upper, lower, zeros), lowerLeft(lower, zeros));
}

/** Compares as subtraction would: digits that are shifted off do not count. */
export function compareFloat(cpu: Cpu, f: number, high: number, low: number, long: boolean): number {
  const firstHigh = cpu.scratchPad[f];
  const firstLow = long ? cpu.scratchPad[f + 1] : 0;
  const excess = 4 * (exponentOf(firstHigh) - exponentOf(high));
  const firstShift = Math.max(0, 0 - excess);
  const shift = Math.max(0, excess);
  const firstUpper = upperOf(firstHigh, firstLow);
  const upper = upperOf(high, low);
  const firstSign = (firstHigh >> 31) | 1;
  const sign = (high >> 31) | 1;
  const uppers = Math.imul(firstSign, upperRight(firstUpper, firstShift)) - Math.imul(sign, upperRight(upper, shift));
  const firstLower = Math.imul(firstSign, lowerRight(firstUpper, firstLow & HALF, firstShift));
  const lowers = long ? firstLower - Math.imul(sign, lowerRight(upper, low & HALF, shift)) : 0;
  const difference = uppers === 0 ? lowers : uppers;
  return difference === 0 ? 0 : difference < 0 ? 1 : 2;
}

// A number's fraction and exponent once it is normalized, given the bits of its leading zero digits.
const zerosOf = (high: number, low: number): number =>
  high & 0xf00000 ? 0 : leadingZeros(upperOf(high, low), low & HALF);
const normalUpper = (high: number, low: number, zeros: number): number =>
  zeros === 0 ? upperOf(high, low) : upperLeft(upperOf(high, low), low & HALF, zeros);
const isZero = (high: number, low: number): boolean => ((high & FRACTION) | low) === 0;

/** The product is long, even of short operands. */
export function multiplyFloat(cpu: Cpu, f: number, high: number, low: number, long: boolean): void {
  const firstHigh = cpu.scratchPad[f];
  const firstLow = long ? cpu.scratchPad[f + 1] : 0;
  if (isZero(firstHigh, firstLow) || isZero(high, low)) {
    storeZero(cpu, f, true, 0);
    return;
  }
  const aZeros = zerosOf(firstHigh, firstLow);
  const bZeros = zerosOf(high, low);
  const aUpper = normalUpper(firstHigh, firstLow, aZeros);
  const bUpper = normalUpper(high, low, bZeros);
  const aLower = lowerLeft(firstLow, aZeros);
  const bLower = lowerLeft(low, bZeros);

  // The top three of the product's four halves.
  let third = 0;
  let lower = lowerProduct(aUpper, bUpper);
  if ((aLower | bLower) !== 0) {
    third = upperProduct(aLower, bLower) + lowerProduct(aUpper, bLower) + lowerProduct(aLower, bUpper);
    lower += upperProduct(aUpper, bLower) + upperProduct(aLower, bUpper) + (third >> HALF_BITS);
  }
  let upper = upperProduct(aUpper, bUpper) + (lower >> HALF_BITS);
  let exponent = exponentOf(firstHigh) + exponentOf(high) - BIAS - ((aZeros + bZeros) >> 2);
  if ((upper & FIRST_DIGIT) === 0) {
    upper = upperLeft(upper, lower & HALF, 4);
    lower = upperLeft(lower, third & HALF, 4);
    exponent--;
  }
  store(cpu, f, true, (firstHigh ^ high) & SIGN, exponent, upper, lower & HALF);
}

export function divideFloat(cpu: Cpu, f: number, high: number, low: number, long: boolean): void {
  const firstHigh = cpu.scratchPad[f];
  const firstLow = long ? cpu.scratchPad[f + 1] : 0;
  if (isZero(firstHigh, firstLow) || isZero(high, low)) {
    if (isZero(high, low)) cpu.raise(INTERRUPT.divideError, "the divisor is zero");
    else storeZero(cpu, f, long, 0);
    return;
  }
  const aZeros = zerosOf(firstHigh, firstLow);
  const bZeros = zerosOf(high, low);
  const aUpper = normalUpper(firstHigh, firstLow, aZeros);
  const bUpper = normalUpper(high, low, bZeros);
  const aLower = lowerLeft(firstLow, aZeros);
  const bLower = lowerLeft(low, bZeros);

  // Long division. Each half of the quotient is estimated to the nearest, so a remainder may be minus; but it is
  // small, and thus exact in arithmetic that wraps at 32 bits. The sign of the last one corrects the whole.
  const carry = aUpper > bUpper || (aUpper === bUpper && aLower >= bLower) ? 4 : 0;
  const scale = HALF_SCALE / (bUpper * HALF_SCALE + bLower);
  const upper = Math.floor((aUpper * HALF_SCALE + aLower) * scale * (carry ? 1 / 16 : 1) + 0.5) | 0;
  const restLower = ((aLower << (HALF_BITS - carry)) & HALF) - lowerProduct(upper, bLower);
  const head = (aUpper << (HALF_BITS - carry)) | (aLower >> carry);
  const restUpper = (head - Math.imul(upper, bUpper) - upperProduct(upper, bLower)) | 0;
  let lower = Math.floor((restUpper * HALF_SCALE + restLower) * scale + 0.5) | 0;
  const borrow = lowerProduct(lower, bLower) === 0 ? 0 : 1;
  lower +=
    ((restUpper << HALF_BITS) + restLower - Math.imul(lower, bUpper) - upperProduct(lower, bLower) - borrow) >> 31;

  const exponent = exponentOf(firstHigh) - exponentOf(high) + BIAS + ((carry + bZeros - aZeros) >> 2);
  store(cpu, f, long, (firstHigh ^ high) & SIGN, exponent, upper + (lower >> HALF_BITS), lower & HALF);
}

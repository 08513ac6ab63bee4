// Binary arithmetic on 64 bits, done exactly with doubles.
import type { Cpu } from "../cpu.js";
import { INTERRUPT } from "../interrupts.js";

const WORD = 2 ** 32;

/** The double product is wrong by at most 2^9, which rounding removes once the exact low word is taken off. */
export function productHigh(a: number, b: number): number {
  return Math.floor((a * b - (Math.imul(a, b) >>> 0)) / WORD + 0.5) | 0;
}

/** Meaningless if a divide error was raised. */
export function quotient(cpu: Cpu, high: number, low: number, divisor: number): number {
  const dividend = high * WORD + (low >>> 0);
  let result = Math.trunc(dividend / divisor);
  if (Math.abs(dividend) >= 2 ** 53) {
    // The dividend was rounded, so the result may be out by one. In halves the remainder is exact, and tells.
    const remainder = high * WORD - result * (divisor & ~0xffff) + (low >>> 0) - result * (divisor & 0xffff);
    result += Math.sign(result) * Math.floor((remainder * Math.sign(dividend)) / Math.abs(divisor));
  }
  if (result >= -WORD / 2 && result < WORD / 2) return result | 0;
  cpu.raise(INTERRUPT.divideError, divisor === 0 ? "the divisor is zero" : "the quotient does not fit in 32 bits");
  return 0;
}

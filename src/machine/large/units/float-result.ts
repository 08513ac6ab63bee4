// What ends a floating-point instruction. A number's high word has a sign, an exponent of 16 in excess 64, and six
// digits; a long number has eight more in its low word. `f` is the first operand's word in the scratch pad.
//
// The floating-point files write their masks as literals, which the host compiles to better code than named constants.
import type { Cpu } from "../cpu.js";
import { INTERRUPT } from "../interrupts.js";

export function exponentOf(high: number): number {
  return (high >> 24) & 127;
}

/** Stores the high word, with the sign of `signed`, and gives the condition code that an addition has for it. */
export function storeHigh(
  cpu: Cpu,
  f: number,
  signed: number,
  exponent: number,
  digits: number,
  long: boolean,
): number {
  cpu.scratchPad[f] = (signed & (1 << 31)) | ((exponent & 127) << 24) | digits;
  return exponent & ~127 ? outOfRange(cpu, f, exponent, long) : 2 + (signed >> 31);
}

export function storeZero(cpu: Cpu, f: number, exponent: number, long: boolean): number {
  cpu.scratchPad[f] = exponent << 24;
  if (long) cpu.scratchPad[f + 1] = 0;
  return 0;
}

/** Unlike IBM's later machines, the Spectra gives a true zero after every underflow. */
function outOfRange(cpu: Cpu, f: number, exponent: number, long: boolean): number {
  if (exponent > 0) {
    cpu.raise(INTERRUPT.exponentOverflow, "the result is beyond 7.2E75, the largest floating-point number");
    return 3;
  }
  cpu.raise(INTERRUPT.exponentUnderflow, "the result is below 5.4E-79, the least normalized floating-point number");
  return storeZero(cpu, f, 0, long);
}

export function lostSignificance(cpu: Cpu, f: number, exponent: number, long: boolean): number {
  cpu.raise(INTERRUPT.significance, "the fraction of the result is zero");
  return storeZero(cpu, f, cpu.raised !== 0 && cpu.permits(INTERRUPT.significance) ? exponent : 0, long);
}

/** The bits of the leading zero digits of a fraction that is not zero, given its upper 24 bits and its lower 32. */
export function leadingZeros(upper: number, lower: number): number {
  return (upper === 0 ? Math.clz32(lower) + 24 : Math.clz32(upper) - 8) & ~3;
}

export function upperLeft(upper: number, lower: number, bits: number): number {
  return bits < 32 ? (upper << bits) | ((lower >>> 1) >>> (31 - bits)) : lower << bits;
}

export function lowerLeft(lower: number, bits: number): number {
  return bits < 32 ? lower << bits : 0;
}

// Decimal arithmetic. Each instruction first tries doubles, which serve for valid numbers of up to 15 digits whose
// result fits. Anything else, every error included, goes to the full definition in big-decimal.ts.
import { isMinus } from "../../../codes/packed.js";
import type { Cpu } from "../cpu.js";
import { addBig, compareBig, divideBig, multiplyBig, signCode, toBinaryBig } from "./big-decimal.js";

/** The least magnitude that overflows a field of each length, or is too long for this file. */
const LIMITS = new Float64Array([0, 1e1, 1e3, 1e5, 1e7, 1e9, 1e11, 1e13, ...new Array<number>(9).fill(1e15)]);
const TOO_LONG = 1e15;

/** The field's magnitude; at least TOO_LONG if that is so, or if the field is invalid or wraps. */
function magnitude(cpu: Cpu, at: number, length: number): number {
  const { memory } = cpu;
  const end = at + length - 1;
  if (end >= cpu.size) return TOO_LONG;
  let value = 0;
  let carries = 0;
  for (let i = at; i < end; i++) {
    const byte = memory[i];
    // Adding 6 to a half byte carries out of it only if it is no digit.
    carries |= (byte + 0x66) ^ byte;
    value = value * 100 + (byte - 6 * (byte >> 4));
  }
  const last = memory[end];
  return carries & 0x110 || last >= 0xa0 || (last & 15) < 10 ? TOO_LONG : value * 10 + (last >> 4);
}

function minus(cpu: Cpu, at: number, length: number): boolean {
  return isMinus(cpu.memory[(at + length - 1) & cpu.top] & 15);
}

/** Stores a magnitude that fits. It is cut into 7 digits and 8, so that the rest is done in integers. */
function write(cpu: Cpu, at: number, length: number, value: number, negative: boolean): void {
  const { memory } = cpu;
  const upper = (value / 1e7) | 0;
  const lower = (value - upper * 1e7) | 0;
  let rest = (lower / 10) | 0;
  memory[at + length - 1] = ((lower - rest * 10) << 4) | signCode(cpu, negative);
  for (let i = 2; i <= length; i++) {
    if (i === 5) rest = upper;
    const next = (rest / 100) | 0;
    const pair = rest - next * 100;
    memory[at + length - i] = pair + 6 * ((pair / 10) | 0);
    rest = next;
  }
}

/** Adds the second field, times `factor`, to the first; or with a `factor` of 0, to zero. Gives the condition code. */
export function addDecimal(cpu: Cpu, a: number, aLength: number, b: number, bLength: number, factor: number): number {
  const first = factor === 0 ? 0 : magnitude(cpu, a, aLength);
  const second = magnitude(cpu, b, bLength);
  const sum = (minus(cpu, a, aLength) ? -first : first) + (minus(cpu, b, bLength) !== factor < 0 ? -second : second);
  if (first >= TOO_LONG || second >= TOO_LONG || Math.abs(sum) >= LIMITS[aLength] || a + aLength > cpu.size) {
    return addBig(cpu, a, aLength, b, bLength, factor);
  }
  write(cpu, a, aLength, Math.abs(sum), sum < 0);
  return sum === 0 ? 0 : sum < 0 ? 1 : 2;
}

export function compareDecimal(cpu: Cpu, a: number, aLength: number, b: number, bLength: number): number {
  const first = magnitude(cpu, a, aLength);
  const second = magnitude(cpu, b, bLength);
  if (first >= TOO_LONG || second >= TOO_LONG) return compareBig(cpu, a, aLength, b, bLength);
  const difference = (minus(cpu, a, aLength) ? -first : first) - (minus(cpu, b, bLength) ? -second : second);
  return difference === 0 ? 0 : difference < 0 ? 1 : 2;
}

export function multiplyDecimal(cpu: Cpu, a: number, aLength: number, b: number, bLength: number): void {
  const first = magnitude(cpu, a, aLength);
  const second = magnitude(cpu, b, bLength);
  const product = first * second;
  const lawful = bLength <= 8 && bLength < aLength && first < LIMITS[aLength - bLength];
  if (!lawful || second >= TOO_LONG || product >= TOO_LONG) multiplyBig(cpu, a, aLength, b, bLength);
  else write(cpu, a, aLength, product, minus(cpu, a, aLength) !== minus(cpu, b, bLength));
}

export function divideDecimal(cpu: Cpu, a: number, aLength: number, b: number, bLength: number): void {
  const dividend = magnitude(cpu, a, aLength);
  const divisor = magnitude(cpu, b, bLength);
  const quotient = Math.floor(dividend / divisor);
  const length = aLength - bLength;
  const lawful = bLength <= 8 && length > 0 && quotient < LIMITS[length];
  if (!lawful || dividend >= TOO_LONG || divisor >= TOO_LONG) {
    divideBig(cpu, a, aLength, b, bLength);
    return;
  }
  const negative = minus(cpu, a, aLength);
  write(cpu, a, length, quotient, negative !== minus(cpu, b, bLength));
  write(cpu, a + length, bLength, dividend - quotient * divisor, negative);
}

/** What Convert to Binary leaves in a register that held `old`. */
export function toBinary(cpu: Cpu, at: number, old: number): number {
  const value = magnitude(cpu, at, 8);
  if (value >= 2 ** 31) return toBinaryBig(cpu, at, old);
  return (minus(cpu, at, 8) ? -value : value) | 0;
}

export function toDecimal(cpu: Cpu, at: number, value: number): void {
  write(cpu, at, 8, Math.abs(value), value < 0);
}

// Decimal arithmetic in full: up to 31 digits, with every error. decimal.ts takes the common cases before it.
import { hex, hexBytes, hexTerm } from "../../../codes/hex.js";
import { type Packed, readPacked, writePacked } from "../../../codes/packed.js";
import { counted } from "../../../diagnostics/words.js";
import type { Cpu } from "../cpu.js";
import { INTERRUPT, UNCHANGED } from "../interrupts.js";

export function signCode(cpu: Cpu, minus: boolean): number {
  return (cpu.usascii ? 0xa : 0xc) + (minus ? 1 : 0);
}

/** Nothing if the field is invalid; that is a data error. */
function read(cpu: Cpu, at: number, length: number): Packed | undefined {
  const field = new Uint8Array(length).map((_, i) => cpu.memory[(at + i) & cpu.top]);
  const value = readPacked(field);
  if (value !== undefined) return value;
  const text = hexBytes(field);
  const digit = /[A-F](?=.)/.exec(text);
  const fault = digit ? `${digit[0]} is not a digit` : `${hex(field[length - 1] & 15)} is not a sign`;
  cpu.raise(
    INTERRUPT.dataError,
    `the field at ${hexTerm(at, 6)} holds X'${text}', which is not packed decimal: ${fault}`,
  );
  return undefined;
}

function write(cpu: Cpu, at: number, length: number, magnitude: bigint, minus: boolean): boolean {
  const field = new Uint8Array(length);
  const fits = writePacked(field, magnitude, signCode(cpu, minus));
  for (let i = 0; i < length; i++) cpu.memory[(at + i) & cpu.top] = field[i];
  return fits;
}

function signed({ magnitude, minus }: Packed): bigint {
  return minus ? -magnitude : magnitude;
}

function conditionCode(value: bigint): number {
  return value === 0n ? 0 : value < 0n ? 1 : 2;
}

/** The least magnitude that overflows a field of this length. */
function limit(length: number): bigint {
  return 10n ** BigInt(2 * length - 1);
}

export function addBig(cpu: Cpu, a: number, aLength: number, b: number, bLength: number, factor: number): number {
  const first = factor === 0 ? { magnitude: 0n, minus: false } : read(cpu, a, aLength);
  const second = first && read(cpu, b, bLength);
  if (!first || !second) return UNCHANGED;
  const sum = signed(first) + (factor < 0 ? -signed(second) : signed(second));
  if (write(cpu, a, aLength, sum < 0n ? -sum : sum, sum < 0n)) return conditionCode(sum);
  cpu.raise(INTERRUPT.decimalOverflow, `the result, ${sum}, does not fit in ${counted(aLength, "byte")}`);
  return 3;
}

export function compareBig(cpu: Cpu, a: number, aLength: number, b: number, bLength: number): number {
  const first = read(cpu, a, aLength);
  const second = first && read(cpu, b, bLength);
  return first && second ? conditionCode(signed(first) - signed(second)) : UNCHANGED;
}

function checkLengths(cpu: Cpu, aLength: number, bLength: number): boolean {
  if (bLength <= 8 && bLength < aLength) return true;
  const rule = bLength > 8 ? "the most is 8" : `it must be shorter than the first, which has ${aLength}`;
  return cpu.refuse(`the second operand has ${counted(bLength, "byte")}; ${rule}`);
}

export function multiplyBig(cpu: Cpu, a: number, aLength: number, b: number, bLength: number): void {
  const first = checkLengths(cpu, aLength, bLength) && read(cpu, a, aLength);
  const second = first && read(cpu, b, bLength);
  if (!first || !second) return;
  if (first.magnitude >= limit(aLength - bLength)) {
    const zeros = `${counted(bLength, "byte")} of zeros, the length of the multiplier`;
    cpu.raise(INTERRUPT.dataError, `the multiplicand at ${hexTerm(a, 6)} must begin with ${zeros}`);
    return;
  }
  write(cpu, a, aLength, first.magnitude * second.magnitude, first.minus !== second.minus);
}

export function divideBig(cpu: Cpu, a: number, aLength: number, b: number, bLength: number): void {
  const dividend = checkLengths(cpu, aLength, bLength) && read(cpu, a, aLength);
  const divisor = dividend && read(cpu, b, bLength);
  if (!dividend || !divisor) return;
  const length = aLength - bLength;
  if (dividend.magnitude >= divisor.magnitude * limit(length)) {
    const tooLong = `the quotient does not fit in ${counted(length, "byte")}`;
    cpu.raise(INTERRUPT.divideError, divisor.magnitude === 0n ? "the divisor is zero" : tooLong);
    return;
  }
  write(cpu, a, length, dividend.magnitude / divisor.magnitude, dividend.minus !== divisor.minus);
  write(cpu, a + length, bLength, dividend.magnitude % divisor.magnitude, dividend.minus);
}

export function toBinaryBig(cpu: Cpu, at: number, old: number): number {
  const field = read(cpu, at, 8);
  if (field === undefined) return old;
  const value = signed(field);
  const low = BigInt.asIntN(32, value);
  if (low !== value) cpu.raise(INTERRUPT.divideError, `${value} does not fit in a register`);
  return Number(low);
}

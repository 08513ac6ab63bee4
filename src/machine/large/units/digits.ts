// Instructions that rearrange decimal digits: Move with Offset and Edit. Pack and Unpack are all models'.
import { hex, hexTerm } from "../../../codes/hex.js";
import { DIGIT_SELECT, FIELD_SEPARATOR, isMinus, START_SIGNIFICANCE } from "../../../codes/packed.js";
import type { Cpu } from "../cpu.js";
import { INTERRUPT, UNCHANGED } from "../interrupts.js";
import { mark } from "./fields.js";

export function moveWithOffset(cpu: Cpu, to: number, toLength: number, from: number, fromLength: number): void {
  const { memory, top } = cpu;
  let carried = memory[(to + toLength - 1) & top] & 15;
  for (let i = toLength - 1, source = fromLength - 1; i >= 0; i--, source--) {
    const byte = source < 0 ? 0 : memory[(from + source) & top];
    memory[(to + i) & top] = (byte << 4) | carried;
    carried = byte >> 4;
  }
}

/** Gives the condition code, or UNCHANGED. An error leaves the mask edited as far as it had gone. */
export function edit(cpu: Cpu, mask: number, from: number, length: number, marking: boolean): number {
  const { memory, top } = cpu;
  const zone = cpu.usascii ? 0x50 : 0xf0;
  const fill = memory[mask];
  let source = from;
  let heldDigit = -1;
  let significant = false;
  let nonZero = false;
  for (let i = 0; i < length; i++) {
    const at = (mask + i) & top;
    const order = memory[at];
    if (order !== DIGIT_SELECT && order !== START_SIGNIFICANCE) {
      if (order === FIELD_SEPARATOR) significant = nonZero = false;
      if (!significant) memory[at] = fill;
      continue;
    }
    let digit = heldDigit;
    let plus = false;
    heldDigit = -1;
    if (digit < 0) {
      if (source >= cpu.size && !cpu.checkFetch(source, 1)) return UNCHANGED;
      const right = memory[source] & 15;
      digit = memory[source] >> 4;
      if (digit > 9) return badDigit(cpu, source, digit);
      if (right <= 9) heldDigit = right;
      else plus = !isMinus(right);
      source = (source + 1) & top;
    }
    if (digit !== 0) {
      if (marking && !significant) mark(cpu, at);
      significant = nonZero = true;
    }
    memory[at] = significant ? zone | digit : fill;
    significant = (significant || order === START_SIGNIFICANCE) && !plus;
  }
  if (!nonZero) return 0;
  return significant ? 1 : 2;
}

function badDigit(cpu: Cpu, address: number, digit: number): number {
  cpu.raise(INTERRUPT.dataError, `the byte at ${hexTerm(address, 6)} has ${hex(digit)} where a digit must be`);
  return UNCHANGED;
}

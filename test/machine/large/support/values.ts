// Random operands that lean towards the edges, where the faults are.
import { parseHexBytes } from "../../../../src/codes/hex.js";
import type { Random } from "./random.js";

export function fixedWord(random: Random): number {
  const kind = random.below(5);
  if (kind === 0) return random.pick([0, 0, 1, -1, 2, -2, 0x7fffffff, -0x80000000, -0x7fffffff]);
  if (kind === 1) return ((random.pick([1, -1]) << random.below(32)) + random.below(3) - 1) | 0;
  return kind === 2 ? random.word() >> random.below(32) : random.word();
}

function digitRun(random: Random, count: number, base: number): string {
  const zeros = random.chance(30) ? 0 : random.below(count + 1);
  const usual = random.pick([0, base - 1]);
  const evenness = random.pick([0, 0, 80, 100]);
  const digit = (i: number) => (i < zeros ? 0 : random.chance(evenness) ? usual : random.below(base));
  return Array.from({ length: count }, (_, i) => digit(i).toString(16)).join("");
}

/** Now and then it has a bad digit or sign. */
export function packedField(random: Random, length: number): Uint8Array {
  const field = parseHexBytes(digitRun(random, 2 * length - 1, 10) + random.pick([..."CCCDDDABEF"]));
  if (random.chance(4)) field[random.below(length)] = random.word();
  return field;
}

export function floatNumber(random: Random, nearExponent: number): Uint8Array {
  const exponent = random.chance(85) ? nearExponent + random.pick([0, 0, 1, -1, random.below(33) - 16]) : random.word();
  const fraction = random.chance(40) ? parseHexBytes(digitRun(random, 14, 16)) : random.bytes(7);
  return Uint8Array.of((exponent & 127) | (random.word() & 128), ...fraction);
}

export function editMask(random: Random, length: number): Uint8Array {
  return new Uint8Array(length).map(() => random.pick([0x20, 0x20, 0x20, 0x20, 0x20, 0x21, 0x22, 0x40, 0x4b, 0x5c]));
}

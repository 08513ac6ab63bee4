// Puts a segment's text in its place and relocates its address constants.
import { readUnsigned, writeUnsigned } from "../codes/binary.js";
import { hexTerm } from "../codes/hex.js";
import type { Report } from "../diagnostics/report.js";
import { counted, listed } from "../diagnostics/words.js";
import type { Relocation, Segment } from "../object/module.js";
import { describeModule, floatFactor, type Program } from "./program.js";

/** By a constant's length. */
const MODULI = [1, 2 ** 8, 2 ** 16, 2 ** 24, 2 ** 32];

/** Hears of each constant, and of its weight: how many times the place of the whole program counts in its value. */
type ConstantObserver = (address: number, length: number, weight: number) => void;

/** `memory` begins at address 0 and holds all of the program. */
export function loadText(program: Program, { text }: Segment, memory: Uint8Array): void {
  for (const piece of text) memory.set(piece.bytes, piece.address + floatFactor(program, piece.section));
}

/** The items of one constant are summed before its value is checked. */
export function relocate(
  program: Program,
  { relocations }: Segment,
  memory: Uint8Array,
  report: Report,
  observer?: ConstantObserver,
): void {
  const inOrder = relocations.every((item, i) => i === 0 || byConstant(relocations[i - 1], item) <= 0);
  const ordered = inOrder ? relocations : relocations.toSorted(byConstant);
  for (let first = 0, next = 0; first < ordered.length; first = next) {
    const item = ordered[first];
    let moved = 0;
    let expected = 0;
    let weight = 0;
    for (; next < ordered.length && byConstant(item, ordered[next]) === 0; next++) {
      const index = ordered[next].symbol;
      const sign = ordered[next].subtract ? -1 : 1;
      const symbol = program.module.symbols[index];
      moved += sign * floatFactor(program, index);
      if (symbol.kind !== "external") expected += sign * (symbol.address + (symbol.length >> 1));
      if (program.addresses[index] !== undefined) weight += sign;
    }
    const address = item.address + floatFactor(program, item.section);
    const value = assembledValue(readUnsigned(memory, address, item.length), item.length, expected) + moved;
    if (fits(value, item.length)) writeUnsigned(memory, address, item.length, value);
    else reportMisfit(program, ordered.slice(first, next), value, report);
    observer?.(address, item.length, weight);
  }
}

/** Adds the float factor to two-byte addresses, as on an EXECUTE or PATCH card. */
export function floatBytes(bytes: Uint8Array, floats: readonly number[], factor: number): Uint8Array {
  const floated = Uint8Array.from(bytes);
  for (const offset of floats) writeUnsigned(floated, offset, 2, readUnsigned(floated, offset, 2) + factor);
  return floated;
}

function byConstant(a: Relocation, b: Relocation): number {
  return a.section - b.section || a.address - b.address || a.length - b.length;
}

/**
 * The cards do not say whether a constant is signed: FFFF is -1 in AL2(X-1), but 65,535 in a constant that points
 * that far into a section. The reading nearer to what the constant refers to is taken.
 */
function assembledValue(stored: number, length: number, expected: number): number {
  return stored - expected >= MODULI[length] / 2 ? stored - MODULI[length] : stored;
}

/** Four bytes hold any address, whatever flags share them. */
function fits(value: number, length: number): boolean {
  return length === 4 || (value >= -MODULI[length] / 2 && value < MODULI[length]);
}

function reportMisfit(program: Program, items: readonly Relocation[], value: number, report: Report): void {
  const { module } = program;
  const indexes = [...new Set(items.map(({ symbol }) => symbol))];
  const names = indexes.map((index) => module.symbols[index].name || "an unnamed section");
  const notes = indexes.flatMap((index, i) => {
    const other = program.targets[index]?.program.module;
    return other ? [{ message: `${names[i]} is defined in ${describeModule(other)}`, at: other.at }] : [];
  });
  report.error(
    module.at,
    `the value ${value < 0 ? "-" : ""}${hexTerm(Math.abs(value))} does not fit in the ` +
      `${counted(items[0].length, "byte")} of the constant assembled at ${hexTerm(items[0].address, 4)} in ` +
      `${describeModule(module)}, which refers to ${listed(names)}`,
    ...notes,
  );
}

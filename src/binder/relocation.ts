// Puts a segment's text in its place and relocates its address constants.
import { readUnsigned, writeUnsigned } from "../codes/binary.js";
import { hexTerm } from "../codes/hex.js";
import type { Report } from "../diagnostics/report.js";
import { counted, listed } from "../diagnostics/words.js";
import type { Relocation, Segment } from "../object/module.js";
import type { Extent } from "./memory.js";
import { describeModule, floatFactor, type Program } from "./program.js";

/** An address constant in its place, with all the items that relocate it. */
export interface Constant extends Extent {
  readonly items: Relocation[];
}

/** `memory` begins at address 0 and holds all of the program. */
export function loadSegment(program: Program, segment: Segment, memory: Uint8Array, report: Report): Constant[] {
  for (const { section, address, bytes } of segment.text) memory.set(bytes, address + floatFactor(program, section));
  const constants = constantsOf(program, segment.relocations);
  for (const constant of constants) {
    const { address, length } = constant;
    const value = relocatedValue(program, constant, readUnsigned(memory, address, length));
    // Four bytes hold any address, whatever flags share them.
    if (length === 4 || (value >= -(256 ** length) / 2 && value < 256 ** length)) {
      writeUnsigned(memory, address, length, value);
    } else reportMisfit(program, constant, value, report);
  }
  return constants;
}

/** Adds the float factor to two-byte addresses, as on an EXECUTE or PATCH card. */
export function floatBytes(bytes: Uint8Array, floats: readonly number[], factor: number): Uint8Array {
  const floated = Uint8Array.from(bytes);
  for (const offset of floats) writeUnsigned(floated, offset, 2, readUnsigned(floated, offset, 2) + factor);
  return floated;
}

function constantsOf(program: Program, relocations: readonly Relocation[]): Constant[] {
  const constants = new Map<number, Constant>();
  for (const item of relocations) {
    const address = item.address + floatFactor(program, item.section);
    const key = address * 4 + item.length - 1;
    const constant = constants.get(key);
    if (constant) constant.items.push(item);
    else constants.set(key, { address, length: item.length, items: [item] });
  }
  return [...constants.values()];
}

/**
 * The cards do not say whether a constant is signed: FFFF is -1 in AL2(X-1), but 65,535 in a constant that points
 * that far into a section. The reading nearer to what the constant refers to is taken.
 */
function relocatedValue(program: Program, { items, length }: Constant, stored: number): number {
  let expected = 0;
  let moved = 0;
  for (const { symbol: index, subtract } of items) {
    const [symbol, sign] = [program.module.symbols[index], subtract ? -1 : 1];
    if (symbol.kind !== "external") expected += sign * (symbol.address + symbol.length / 2);
    moved += sign * floatFactor(program, index);
  }
  const modulus = 256 ** length;
  return (stored - expected >= modulus / 2 ? stored - modulus : stored) + moved;
}

function reportMisfit(program: Program, constant: Constant, value: number, report: Report): void {
  const { module } = program;
  const indexes = [...new Set(constant.items.map(({ symbol }) => symbol))];
  const names = indexes.map((index) => module.symbols[index].name || "an unnamed section");
  const notes = indexes.flatMap((index, i) => {
    const other = program.targets[index]?.program.module;
    return other ? [{ message: `${names[i]} is defined in ${describeModule(other)}`, at: other.at }] : [];
  });
  report.error(
    module.at,
    `the value ${value < 0 ? "-" : ""}${hexTerm(Math.abs(value))} does not fit in the ` +
      `${counted(constant.length, "byte")} of the constant assembled at ${hexTerm(constant.items[0].address, 4)} in ` +
      `${describeModule(module)}, which refers to ${listed(names)}`,
    ...notes,
  );
}

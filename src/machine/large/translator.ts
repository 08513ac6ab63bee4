// Translates a set of instructions into one JavaScript function, with the registers in its variables.
//
// A translation does only what is usual. Before an instruction would fail a check, store into translated code or run
// past its count, the function returns with the counter on that instruction, and the interpreter carries it out.
//
// The code is cut into blocks, each entered only at its head but left anywhere. They are nested so that a `break`
// reaches any later one:
//
//   run: for (;;) {
//     b1: { b0: { switch (entries[counter] - firstEntry) { case 0: break b0; case 1: break b1; default: break run; } }
//       the first block }
//     the second block
//   }
import { type Field, readField } from "../../isa/formats.js";
import { type Decoded, endOf } from "./blocks.js";
import type { Cpu } from "./cpu.js";
import {
  addressSums,
  baseOf,
  compile,
  type Dialect,
  expand,
  FIRST,
  fieldAtRunTime,
  SCRATCH,
  SECOND,
} from "./expand.js";
import { INTERRUPT, programMaskBit } from "./interrupts.js";

/** Runs at most `count` instructions from the counter, and gives how many of the count are left. */
export type Translation = (count: number) => number;

interface Surroundings {
  readonly cpu: Cpu;
  /** By address: the number of the block that begins there. This translation's are numbered from `firstEntry`. */
  readonly entries: Int32Array;
  readonly firstEntry: number;
  /** By address: how many bytes may be stored from there without meeting translated code or the end of memory. */
  readonly room: Uint16Array;
  /** Where a branch was last seen to go. */
  readonly lastTargets: Int32Array;
}

interface Position extends Surroundings {
  /** A statement that returns with the counter on this instruction. */
  readonly leave: string;
  /** How many instructions follow in the block. */
  readonly rest: number;
  goTo(from: Decoded, address: number): string;
}

export function translateBlocks(blocks: readonly Decoded[][], surroundings: Surroundings): Translation {
  const { cpu, entries, firstEntry, room } = surroundings;
  const numbers = new Map(blocks.map((block, i) => [block[0].address, i]));
  const body = blocks.map((block, i) => `}\n${blockSource(block, i, numbers, surroundings)}`).join("");
  const used = [...new Set(body.match(/\br\d+\b/g))];
  const source = `function translation(left) {
    const registers = cpu.state.registers, key = cpu.key, link = cpu.programMask << 24;
    const overflows = cpu.programMask & ${programMaskBit(INTERRUPT.fixedPointOverflow)} ? -1 : 0;
    let counter = cpu.counter, cc = cpu.cc, last = cpu.last, unused = 0, byte = 0, first = 0, second = 0, ${SCRATCH};
    ${used.map((name) => `let ${name} = ${inPad(name)};`).join(" ")}
    run: for (;;) {
      ${blocks.map((_, i) => `b${blocks.length - 1 - i}: {`).join(" ")}
      switch (entries[counter] - ${firstEntry} | 0) {
        ${blocks.map((_, i) => `case ${i}: break b${i};`).join(" ")}
        default: unused = 0; break run;
      }
      ${body}
    }
    ${used.map((name) => `${inPad(name)} = ${name};`).join(" ")}
    cpu.counter = counter;
    cpu.last = last;
    cpu.cc = cc;
    return left + unused;
  }`;
  return compile(source, { cpu, entries, room, memory: cpu.memory, view: cpu.view, pad: cpu.scratchPad });
}

function inPad(register: string): string {
  return `pad[registers + ${register.slice(1)}]`;
}

/** The whole block is counted on entry; leaving it early gives back what is `unused`. */
function blockSource(
  block: readonly Decoded[],
  number: number,
  numbers: ReadonlyMap<number, number>,
  surroundings: Surroundings,
): string {
  const leave = (i: number): string =>
    `{ counter = last = ${block[i].address}; unused = ${block.length - i}; break run; }`;
  const goTo = (from: Decoded, address: number): string => {
    const target = numbers.get(address) ?? -1;
    return target > number ? `break b${target};` : `{ counter = ${address}; last = ${from.address}; continue run; }`;
  };
  const last = block[block.length - 1];
  return [
    `if ((left = left - ${block.length} | 0) < 0) ${leave(0)}`,
    ...block.map((one, i) =>
      instructionSource(one, { ...surroundings, leave: leave(i), rest: block.length - 1 - i, goTo }),
    ),
    goTo(last, endOf(last)),
  ].join("\n");
}

function instructionSource(one: Decoded, position: Position): string {
  const { subject } = one;
  const own = dialect(one, position);
  if (subject === undefined) return `${one.live ? reading(one, "0", position) : ""} ${expand(one.instruction, own)}`;
  const [address] = addressSums(one.instruction, own);
  return `if ((${address} & ${own.top()}) !== ${subject.address}) ${position.leave}
    if (memory[${subject.address}] !== ${subject.bytes[0]}) ${position.leave}
    ${reading(subject, `${own.addressRegister(FIRST)} & 255`, position)}
    ${expand(subject.instruction, dialect(subject, position))}`;
}

/** Reads a live instruction. Its lengths, mask, immediate byte and displacements may have changed; no register may. */
function reading({ address, instruction, bytes }: Decoded, or: string, { leave }: Position): string {
  const registers = instruction.operands.flatMap((operand) => {
    if (operand.kind === "address") return operand.index ? [operand.index, baseOf(operand)] : [baseOf(operand)];
    return operand.kind === "register" || operand.kind === "pair" || operand.kind === "float" ? [operand.field] : [];
  });
  const changed = registers.map((field) => `${fieldAtRunTime(field)} !== ${readField(bytes, 0, field)}`);
  return `byte = memory[${address + 1}] | ${or};
    ${bytes.length > 2 ? `first = view.getUint16(${address + 2});` : ""}
    ${bytes.length > 4 ? `second = view.getUint16(${address + 4});` : ""}
    if (${changed.join(" || ")}) ${leave}`;
}

function dialect(one: Decoded, { cpu, lastTargets, leave, rest, goTo }: Position): Dialect {
  const value = ({ at, bits }: Field): number =>
    bits === 12 ? readField(one.bytes, 0, { at: at - 4, bits: 16 }) & 0xfff : readField(one.bytes, 0, { at, bits });
  const marks = ["r1", "r2"];
  return {
    field: (field) => (one.live ? fieldAtRunTime(field) : String(value(field))),
    register: (field, or = 0) => `r${value(field) | or}`,
    addressRegister: (field) => (value(field) === 0 ? "0" : `r${value(field)}`),
    cc: () => "cc",
    link: () => `(${(one.instruction.length << 29) | endOf(one)} | link | cc << 28)`,
    top: () => String(cpu.top),
    access(kind, address, length, boundary) {
      const faults = boundary > 1 ? [`${address} & ${boundary - 1}`] : [];
      if (kind === "store") {
        faults.push(`room[${address}] < ${length}`, `key !== 0 && !cpu.isUnprotected(${address}, ${length})`);
      } else if (cpu.size <= cpu.top || length !== String(boundary)) {
        faults.push(`${address} > ${cpu.size} - ${length}`);
      }
      return faults.length > 0 ? `if (${faults.join(" || ")}) ${leave}` : "";
    },
    jump(target) {
      const likely = lastTargets[one.address];
      const refund = rest > 0 ? `left = left + ${rest} | 0;` : "";
      return `{ ${refund} counter = ${target};
        if (counter === ${likely}) ${goTo(one, likely)}
        last = ${one.address}; continue run; }`;
    },
    overflow: () => `if (u & overflows) ${leave}`,
    check: () => `if (cpu.raised !== 0) ${leave}`,
    marking: (statement) =>
      [...marks.map((r) => `${inPad(r)} = ${r};`), statement, ...marks.map((r) => `${r} = ${inPad(r)};`)].join(" "),
    each: (statement) =>
      Array.from({ length: ((value(SECOND) - value(FIRST)) & 15) + 1 }, (_, i) =>
        statement(`r${(value(FIRST) + i) & 15}`, `a + ${4 * i}`),
      ).join(" "),
  };
}

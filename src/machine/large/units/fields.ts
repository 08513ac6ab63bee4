// Instructions on fields of bytes. Each gives the result of going a byte at a time, whatever the overlap, and takes
// longer steps where that comes to the same, in the host's byte order (`true`). The fields have been checked, but may
// wrap at the top of memory. A sum ends in `| 0` to spare the host a test for overflow.
import type { Cpu } from "../cpu.js";
import { UNCHANGED } from "../interrupts.js";
import { ADDRESS_FIELD } from "../scratch-pad.js";

/** From this length on, the host's own copying repays the cost of calling it. */
const LONG_FIELD = 128;

type Operation<Result> = (first: number, second: number, length: number) => Result;

export interface FieldUnit {
  readonly move: Operation<void>;
  readonly compare: Operation<number>;
  readonly translate: Operation<void>;
  readonly translateAndTest: Operation<number>;
  combine(to: number, from: number, length: number, both: number, first: number, second: number): number;
}

/** The functions close over one memory, which the host then compiles into their loops as a constant. */
export function fieldUnit(cpu: Cpu): FieldUnit {
  const { memory, view, top, size } = cpu;
  return { move, combine, compare, translate, translateAndTest };

  /** How many leading bytes can go in steps: none if a field wraps, or a byte stored is fetched within the step. */
  function inSteps(to: number, from: number, length: number, step: number): number {
    return to + length > size || from + length > size || (to > from && to < from + step) ? 0 : length & -step;
  }

  function move(to: number, from: number, length: number): void {
    let i = length < 8 ? 0 : to === from + 1 ? spread(to, length) : moveDoubles(to, from, length);
    for (; i < length; i++) memory[(to + i) & top] = memory[(from + i) & top];
  }

  /** Gives how many bytes it moved. A double holds any eight bytes faithfully, unless they make a NaN. */
  function moveDoubles(to: number, from: number, length: number): number {
    const whole = inSteps(to, from, length, 8);
    if (whole >= LONG_FIELD && (to <= from || to >= from + length)) {
      memory.copyWithin(to, from, from + length);
      return length;
    }
    for (let i = 0; i < whole; i = (i + 8) | 0) {
      const double = view.getFloat64((from + i) | 0, true);
      if (Number.isNaN(double)) return i;
      view.setFloat64((to + i) | 0, double, true);
    }
    return whole;
  }

  /** The usual way to clear a field is to move it onto itself, so that the byte before it spreads. Gives how far. */
  function spread(to: number, length: number): number {
    if (to + length > size) return 0;
    const word = Math.imul(memory[to - 1], 0x01010101);
    view.setInt32(to, word, true);
    view.setInt32(to + 4, word, true);
    const double = view.getFloat64(to, true);
    if (Number.isNaN(double)) return 8;
    for (let at = to + length - 8; at > to; at = (at - 8) | 0) view.setFloat64(at, double, true);
    return length;
  }

  /**
   * Any bitwise operation. Three words say in which positions the result is on where both fields are, where only the
   * first is, and where only the second is. Gives 1 if any bit of the result is on.
   */
  function combine(to: number, from: number, length: number, both: number, first: number, second: number): number {
    const whole = inSteps(to, from, length, 4);
    let any = 0;
    for (let i = 0; i < whole; i += 4) {
      const word = merge(view.getInt32(to + i, true), view.getInt32(from + i, true), both, first, second);
      view.setInt32(to + i, word, true);
      any |= word;
    }
    for (let i = whole; i < length; i++) {
      const byte = merge(memory[(to + i) & top], memory[(from + i) & top], both, first, second);
      memory[(to + i) & top] = byte;
      any |= byte;
    }
    return any === 0 ? 0 : 1;
  }

  function compare(first: number, second: number, length: number): number {
    const whole = inSteps(first, second, length, 4);
    let i = 0;
    while (i < whole && view.getInt32(first + i, true) === view.getInt32(second + i, true)) i += 4;
    for (; i < length; i++) {
      const difference = memory[(first + i) & top] - memory[(second + i) & top];
      if (difference !== 0) return difference < 0 ? 1 : 2;
    }
    return 0;
  }

  /** Only the entries of a table that are used need lie within memory. */
  function translate(field: number, table: number, length: number): void {
    let i = 0;
    if (table + 256 <= size && field + length <= size && (table >= field + length || table + 256 <= field)) {
      const entries = table & 0xffffff;
      for (const whole = length & ~3; i < whole; i = (i + 4) | 0) {
        const word = view.getInt32((field + i) | 0, true);
        const low = memory[entries + (word & 255)] | (memory[entries + ((word >> 8) & 255)] << 8);
        const high = memory[entries + ((word >> 16) & 255)] | (memory[entries + (word >>> 24)] << 8);
        view.setInt32((field + i) | 0, low | (high << 16), true);
      }
    }
    for (; i < length; i++) {
      const entry = (table + memory[(field + i) & top]) & top;
      if (entry >= size && !cpu.checkFetch(entry, 1)) return;
      memory[(field + i) & top] = memory[entry];
    }
  }

  /** Gives the condition code, or UNCHANGED. */
  function translateAndTest(field: number, table: number, length: number): number {
    for (let i = 0; i < length; i++) {
      const entry = (table + memory[(field + i) & top]) & top;
      if (entry >= size && !cpu.checkFetch(entry, 1)) return UNCHANGED;
      if (memory[entry] === 0) continue;
      const second = mark(cpu, (field + i) & top) + 1;
      cpu.scratchPad[second] = (cpu.scratchPad[second] & ~255) | memory[entry];
      return i === length - 1 ? 2 : 1;
    }
    return 0;
  }
}

function merge(a: number, b: number, both: number, first: number, second: number): number {
  return (a & b & both) | (a & ~b & first) | (~a & b & second);
}

/** Puts an address in the register that the running state has for it, and gives that register's word. */
export function mark(cpu: Cpu, address: number): number {
  const word = cpu.state.registers + cpu.state.mark;
  cpu.scratchPad[word] = (cpu.scratchPad[word] & ~ADDRESS_FIELD) | address;
  return word;
}

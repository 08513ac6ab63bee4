// Instructions on fields of bytes. Each gives the result of going a byte at a time, whatever the overlap, and takes
// a word at a time where that comes to the same. The fields have been checked, but may wrap at the top of memory.
import { type Cpu, UNCHANGED } from "../cpu.js";
import { ADDRESS_FIELD } from "../scratch-pad.js";

/** From this length on, the host's own copying repays the cost of calling it. */
const LONG_FIELD = 96;
/** The order of the bytes in a word does not matter here, and the host's is the quicker. */
const HOST_ORDER = true;

/** How many leading bytes can go by words: none if a field wraps, or a byte stored is fetched within the word. */
function wordwise(cpu: Cpu, to: number, from: number, length: number): number {
  return to + length > cpu.size || from + length > cpu.size || (to > from && to < from + 4) ? 0 : length & ~3;
}

export function move(cpu: Cpu, to: number, from: number, length: number): void {
  const { memory, view, top } = cpu;
  let i = 0;
  if (to === from + 1 && to + length <= cpu.size) {
    // The usual way to clear a field: its first byte spreads through it.
    const word = Math.imul(memory[from], 0x01010101);
    for (; i + 4 <= length; i += 4) view.setInt32(to + i, word, HOST_ORDER);
  } else {
    const whole = wordwise(cpu, to, from, length);
    if (whole >= LONG_FIELD && (to <= from || to >= from + length)) {
      memory.copyWithin(to, from, from + length);
      return;
    }
    for (; i < whole; i += 4) view.setInt32(to + i, view.getInt32(from + i, HOST_ORDER), HOST_ORDER);
  }
  for (; i < length; i++) memory[(to + i) & top] = memory[(from + i) & top];
}

/**
 * Any bitwise operation. Three words say in which positions the result is on where both fields are, where only the
 * first is, and where only the second is. Gives 1 if any bit of the result is on.
 */
export function combine(
  cpu: Cpu,
  to: number,
  from: number,
  length: number,
  both: number,
  first: number,
  second: number,
): number {
  const { memory, view, top } = cpu;
  const whole = wordwise(cpu, to, from, length);
  let any = 0;
  for (let i = 0; i < whole; i += 4) {
    const word = merge(view.getInt32(to + i, HOST_ORDER), view.getInt32(from + i, HOST_ORDER), both, first, second);
    view.setInt32(to + i, word, HOST_ORDER);
    any |= word;
  }
  for (let i = whole; i < length; i++) {
    const byte = merge(memory[(to + i) & top], memory[(from + i) & top], both, first, second);
    memory[(to + i) & top] = byte;
    any |= byte;
  }
  return any === 0 ? 0 : 1;
}

function merge(a: number, b: number, both: number, first: number, second: number): number {
  return (a & b & both) | (a & ~b & first) | (~a & b & second);
}

export function compare(cpu: Cpu, first: number, second: number, length: number): number {
  const { memory, view, top } = cpu;
  const whole = wordwise(cpu, first, second, length);
  let i = 0;
  while (i < whole && view.getInt32(first + i, HOST_ORDER) === view.getInt32(second + i, HOST_ORDER)) i += 4;
  for (; i < length; i++) {
    const difference = memory[(first + i) & top] - memory[(second + i) & top];
    if (difference !== 0) return difference < 0 ? 1 : 2;
  }
  return 0;
}

/** Only the entries of a table that are used need lie within memory. */
export function translate(cpu: Cpu, field: number, table: number, length: number): void {
  const { memory, view, top, size } = cpu;
  let i = 0;
  if (table + 256 <= size && field + length <= size && (table >= field + length || table + 256 <= field)) {
    for (; i + 4 <= length; i += 4) {
      const word = view.getInt32(field + i, HOST_ORDER);
      const low = memory[table + (word & 255)] | (memory[table + ((word >> 8) & 255)] << 8);
      const high = memory[table + ((word >> 16) & 255)] | (memory[table + (word >>> 24)] << 8);
      view.setInt32(field + i, low | (high << 16), HOST_ORDER);
    }
  }
  for (; i < length; i++) {
    const entry = (table + memory[(field + i) & top]) & top;
    if (entry >= size && !cpu.checkFetch(entry, 1)) return;
    memory[(field + i) & top] = memory[entry];
  }
}

/** Gives the condition code, or UNCHANGED. */
export function translateAndTest(cpu: Cpu, field: number, table: number, length: number): number {
  const { memory, top, size } = cpu;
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

/** Puts an address in the register that the running state has for it, and gives that register's word. */
export function mark(cpu: Cpu, address: number): number {
  const word = cpu.state.registers + cpu.state.mark;
  cpu.scratchPad[word] = (cpu.scratchPad[word] & ~ADDRESS_FIELD) | address;
  return word;
}

// The registers by name, for people to read and change.
import type { Register } from "../processor.js";
import type { Cpu } from "./cpu.js";
import { FLOAT_REGISTERS, IFR, type State } from "./scratch-pad.js";

interface NamedRegister extends Register {
  set(value: bigint): void;
}

export function registersOf(cpu: Cpu, state: State): NamedRegister[] {
  const words = (name: string, at: number, count = 1): NamedRegister => inScratchPad(cpu.scratchPad, name, at, count);
  return [
    ...state.general.map((number) => words(`R${number}`, state.registers + number)),
    ...[0, 2, 4, 6].map((number) => words(`F${number}`, FLOAT_REGISTERS + number, 2)),
    inPCounter(cpu, state, "CC", 28, 2),
    inPCounter(cpu, state, "PM", 24, 4),
    words("IMR", state.imr),
    words("ISR", state.isr),
    words("IFR", IFR),
    ...(state === cpu.state ? [] : [words("P", state.counter)]),
  ];
}

function inScratchPad(pad: Int32Array, name: string, at: number, count: number): NamedRegister {
  const words = pad.subarray(at, at + count);
  return {
    name,
    bits: 32 * count,
    value: words.reduce((value, word) => (value << 32n) | BigInt(word >>> 0), 0n),
    set: (value) => words.set(words.map((_, i) => Number(BigInt.asIntN(32, value >> BigInt(32 * (count - 1 - i)))))),
  };
}

function inPCounter(cpu: Cpu, state: State, name: string, shift: number, bits: number): NamedRegister {
  const running = state === cpu.state;
  const word = running ? cpu.pCounter() : cpu.scratchPad[state.counter];
  const mask = ((1 << bits) - 1) << shift;
  return {
    name,
    bits,
    value: BigInt((word & mask) >> shift),
    set(value) {
      const changed = (word & ~mask) | (Number(BigInt.asUintN(bits, value)) << shift);
      if (running) cpu.setProgramMask(changed);
      else cpu.scratchPad[state.counter] = changed;
    },
  };
}

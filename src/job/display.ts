// Instructions and registers as the stop report, the trace and the debugger show them.
import { hex, hexBytes } from "../codes/hex.js";
import { disassemble } from "../isa/disassemble.js";
import { instructionLength } from "../isa/formats.js";
import type { Processor, Register } from "../machine/processor.js";

interface ShownInstruction {
  readonly bytes: string;
  readonly length: number;
  /** A DC, if the bytes are no instruction of the model. */
  readonly operation: string;
  readonly operands: string;
}

export function showAddress({ memory }: Processor, address: number): string {
  return hex(address, memory.length > 0x10000 ? 6 : 4);
}

export function instructionAt({ model, memory }: Processor, address: number): ShownInstruction | undefined {
  if (address >= memory.length) return undefined;
  const own = memory.subarray(address, address + instructionLength(memory[address]));
  const { instruction, operands = `X'${hexBytes(own)}'` } = disassemble(model, own, 0) ?? {};
  return { bytes: hexBytes(own, 2), length: own.length, operation: instruction?.mnemonic ?? "DC", operands };
}

/** Address, bytes, operation and operands, in columns. */
export function instructionLine(processor: Processor, address: number): string {
  const shown = instructionAt(processor, address);
  const text = shown ? `${shown.bytes.padEnd(14)}  ${shown.operation.padEnd(5)} ${shown.operands}` : "outside memory";
  return `${showAddress(processor, address)}  ${text}`;
}

export function showRegister({ value, bits }: Register): string {
  return hex(value, Math.ceil(bits / 4));
}

/** General registers four to a line, floating-point ones two, and then the rest. */
export function registerLines(registers: readonly Register[]): string[] {
  const cell = (register: Register): string => `${register.name.padEnd(3)} ${showRegister(register)}`;
  const rows = (pattern: RegExp, across: number, width: number): string[] => {
    const cells = registers.filter(({ name }) => pattern.test(name)).map((register) => cell(register).padEnd(width));
    const row = (i: number): string => cells.slice(i * across, (i + 1) * across).join("  ");
    return Array.from({ length: Math.ceil(cells.length / across) }, (_, i) => row(i).trimEnd());
  };
  return [...rows(/^R\d/, 4, 12), ...rows(/^F\d/, 2, 26), ...rows(/^(?![RF]\d)/, 6, 0)];
}

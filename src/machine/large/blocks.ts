// Reads instructions out of memory for the translator, and cuts them into blocks.
import { opCodeTable } from "../../isa/disassemble.js";
import { type Instruction, readField } from "../../isa/formats.js";
import type { Cpu } from "./cpu.js";
import { meaningOf } from "./expand.js";

/** An instruction as it lay in memory. */
export interface Decoded {
  readonly address: number;
  readonly instruction: Instruction;
  readonly bytes: Uint8Array;
  /** The program changes it as it runs. Its translation rests on the op code alone, and reads the rest each time. */
  readonly live: boolean;
  /** Of an EX: what it last executed. */
  readonly subject?: Decoded;
}

/** Nothing if the instruction is one for the interpreter. `target` is the address that it last used, if it is an EX. */
export function decode(cpu: Cpu, address: number, live: boolean, target: number): Decoded | undefined {
  const one = read(cpu, address, live);
  if (one?.instruction.mnemonic !== "EX") return one && meaningOf(one.instruction).ordinary ? one : undefined;
  const subject = read(cpu, target, true);
  if (live || subject === undefined || !meaningOf(subject.instruction).ordinary || branches(subject)) return undefined;
  return { ...one, subject };
}

function read({ model, memory }: Cpu, address: number, live: boolean): Decoded | undefined {
  const instruction = opCodeTable(model)[memory[address]];
  if (instruction === undefined || address & 1 || address + instruction.length >= memory.length) return undefined;
  const bytes = memory.slice(address, address + instruction.length);
  const lawful = instruction.operands.every((operand) => {
    if (operand.kind !== "pair" && operand.kind !== "float") return true;
    return (readField(bytes, 0, operand.field) & (operand.kind === "pair" ? 1 : 9)) === 0;
  });
  return lawful ? { address, instruction, bytes, live } : undefined;
}

function branches({ instruction }: Decoded): boolean {
  return meaningOf(instruction).text.includes("JUMP");
}

export function endOf({ address, instruction }: Decoded): number {
  return address + instruction.length;
}

/** The end of the bytes that its translation takes to be constant. */
export function endOfConstant(one: Decoded): number {
  return one.live ? one.address + 1 : endOf(one);
}

/** Cuts instructions, in order of address, at each gap and each place that is branched to. */
export function cutIntoBlocks(code: readonly Decoded[], isTarget: (address: number) => boolean): Decoded[][] {
  const blocks: Decoded[][] = [];
  for (const [i, one] of code.entries()) {
    const runsOn = i > 0 && endOf(code[i - 1]) === one.address;
    if (runsOn && !isTarget(one.address)) blocks[blocks.length - 1].push(one);
    else blocks.push([one]);
  }
  return blocks;
}

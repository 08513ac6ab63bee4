// Random cases of one instruction each, which a System/370 and a Spectra must answer alike. They keep clear of what
// the Spectra does differently: operands are aligned, a long addition needs no guard digit, and halving leaves a
// normalized number.
import type { AddressOperand, Instruction } from "../../../../src/isa/formats.js";
import { readField, writeField } from "../../../../src/isa/formats.js";
import { LARGE_SET } from "../../../../src/isa/large-set.js";
import { type Random, seeded } from "./random.js";
import { editMask, fixedWord, floatNumber, packedField } from "./values.js";

/** The data lies across two blocks, with the storage keys 1 and 2. */
export const DATA = 0x700;
export const DATA_LENGTH = 512;
export const CODE = 0xa00;
/** What an EX executes. */
export const SUBJECT = 0xa08;
/** Where a branch goes. */
export const LANDING = 0xa10;
/** Beyond 8 MB, and in 19 bits beyond 256K. */
const NOWHERE = 0x840000;
const DECIMAL = /^(ZAP|[CASMD]P)$/;

export const UNPRIVILEGED = LARGE_SET.filter(({ privileged }) => !privileged);

export interface Case {
  /** Of the subject, if the instruction is an EX. */
  mnemonic: string;
  code: Uint8Array;
  subject: Uint8Array;
  registers: Int32Array;
  floats: Uint8Array;
  data: Uint8Array;
  cc: number;
  programMask: number;
  key: number;
}

interface Draft extends Case {
  random: Random;
  /** The registers that hold part of an address. */
  taken: Set<number>;
  oneFault?: boolean;
}

/** Case number n is of the nth instruction, round and round. */
export function makeCase(number: number): Case {
  const random = seeded(number);
  const instruction = UNPRIVILEGED[number % UNPRIVILEGED.length];
  const draft: Draft = {
    random,
    taken: new Set([0]),
    mnemonic: instruction.mnemonic,
    code: new Uint8Array(),
    subject: new Uint8Array(),
    registers: new Int32Array(16).map(() => fixedWord(random)),
    floats: random.bytes(32),
    data: random.bytes(DATA_LENGTH),
    cc: random.below(4),
    programMask: random.below(16),
    key: random.chance(10) ? 1 + random.below(2) : 0,
  };
  draft.code = instruction.mnemonic === "EX" ? makeExecute(draft, instruction) : makeInstruction(draft, instruction);
  return draft;
}

function makeExecute(draft: Draft, execute: Instruction): Uint8Array {
  const { random, registers } = draft;
  const subject = random.pick(UNPRIVILEGED);
  draft.mnemonic = subject.mnemonic;
  draft.subject = makeInstruction(draft, subject);
  const code = Uint8Array.of(execute.opCode, 0, 0, 0);
  aim(draft, code, execute.operands[1] as AddressOperand, SUBJECT);
  if (random.chance(80)) {
    const register = freeRegister(draft);
    code[1] |= register << 4;
    registers[register] = (registers[register] & ~255) | (draft.subject[1] & random.word());
    draft.subject[1] &= ~(registers[register] & random.word());
  }
  return code;
}

function makeInstruction(draft: Draft, instruction: Instruction): Uint8Array {
  const { random } = draft;
  const { mnemonic, operands } = instruction;
  const code = new Uint8Array(instruction.length);
  code[0] = instruction.opCode;
  const lengths: number[] = [];
  for (const operand of operands) {
    if (operand.kind === "device") continue;
    if (operand.kind !== "address") {
      const legal = random.chance(3) ? 255 : { pair: 14, float: 6, register: 15, mask: 15, byte: 255 }[operand.kind];
      writeField(code, 0, operand.field, random.below(1 << operand.field.bits) & legal);
    } else if (operand.length) {
      lengths.push(1 + random.below(random.pick([4, 8, 16, 1 << operand.length.bits])));
    }
  }
  if (/^[MD]P$/.test(mnemonic) && random.chance(90)) lengths.sort((a, b) => b - a);
  if (lengths.length > 0) code[1] = lengths.reduce((byte, length) => (byte << 4) | (length - 1), 0);

  const branch = mnemonic.startsWith("B");
  if (branch && code.length === 2 && code[1] & 15) {
    draft.taken.add(code[1] & 15);
    draft.registers[code[1] & 15] = LANDING | (random.word() << 24);
  }
  const addresses = operands.filter((operand) => operand.kind === "address");
  const missing = random.chance(3) && !branch ? random.pick(addresses) : undefined;
  // Of two faults in one instruction, the architecture does not say which is reported.
  draft.oneFault = DECIMAL.test(mnemonic) && (missing !== undefined || draft.key !== 0);
  // Nor does it say how far an edit gets in protected memory.
  if (mnemonic.startsWith("ED")) draft.key = 0;
  const places: number[] = [];
  for (const operand of addresses) {
    const length = lengths[places.length] ?? lengths[0] ?? (/^(LM|STM)$/.test(mnemonic) ? 64 : 8);
    const place = choosePlace(draft, instruction, length, places.at(0));
    places.push(place);
    aim(draft, code, operand, branch ? LANDING : DATA + place + (operand === missing ? NOWHERE : 0));
  }
  fillOperands(draft, instruction, code, places, lengths);
  return code;
}

function choosePlace({ random, oneFault }: Draft, { mnemonic, boundary }: Instruction, length: number, other?: number) {
  // What Hercules leaves of an edit after a data error depends on whether a field spans two blocks.
  if (mnemonic.startsWith("ED")) return random.pick([0, 256]) + random.below(257 - length);
  const last = DATA_LENGTH - length;
  if (other !== undefined && oneFault) return (other + 64) % last;
  const near = other !== undefined && random.chance(20) ? other + random.below(11) - 5 : -1;
  return (near >= 0 && near <= last ? near : random.below(last + 1)) & -boundary;
}

function freeRegister({ random, taken }: Draft): number {
  const register = random.pick([...Array(16).keys()].filter((number) => !taken.has(number)));
  taken.add(register);
  return register;
}

/** Makes an address come to the target, with or without a base and an index. */
function aim(draft: Draft, code: Uint8Array, operand: AddressOperand, target: number): void {
  const { random, registers } = draft;
  const base = target > 0xfff || random.chance(80) ? freeRegister(draft) : 0;
  const index = operand.index && random.chance(50) ? freeRegister(draft) : 0;
  const displacement = base || index ? random.below(4096) : target;
  const rest = target - displacement + (random.word() << 24);
  if (base) registers[base] = rest - (index ? registers[index] : 0);
  else if (index) registers[index] = rest;
  if (operand.index) writeField(code, 0, operand.index, index);
  writeField(code, 0, operand.field, (base << 12) | displacement);
}

function fillOperands(draft: Draft, instruction: Instruction, code: Uint8Array, places: number[], lengths: number[]) {
  const { random, data, registers } = draft;
  const { mnemonic, operands } = instruction;
  const [first, second] = places;
  const r1 = readField(code, 0, { at: 8, bits: 4 });
  if (operands[0].kind === "float") {
    const other = code.length === 2 ? draft.floats.subarray(4 * (code[1] & 6)) : data.subarray(first);
    fillFloats(random, mnemonic, draft.floats.subarray(4 * (r1 & 6)), other);
  } else if (draft.oneFault) {
    for (const [i, place] of places.entries()) data.set([...new Uint8Array(lengths[i] - 1), i ? 0x1c : 0x0c], place);
  } else if (DECIMAL.test(mnemonic)) {
    data.set(packedField(random, lengths[0]), first);
    if (mnemonic === "MP" && random.chance(70)) data.fill(0, first, first + Math.min(lengths[1], lengths[0] - 1));
    data.set(packedField(random, lengths[1]), second);
  } else if (mnemonic === "CVB") {
    data.set(
      random.chance(10)
        ? [0, 0, 2, 0x14, 0x74, 0x83, 0x64, 0x7c + random.pick([0, 1, 16, 17])]
        : packedField(random, 8),
      first,
    );
  } else if (mnemonic.startsWith("ED")) {
    for (let at = second; at + 8 < DATA_LENGTH; at += 3) data.set(packedField(random, 1 + random.below(8)), at);
    data.set(editMask(random, lengths[0]), first);
  } else if (mnemonic === "TRT") {
    for (let i = second; i < second + 256; i++) if (random.chance(90)) data[i] = 0;
  } else if (/^(CLC|[NOX]C)$/.test(mnemonic) && random.chance(60)) {
    data.copyWithin(first, second, second + lengths[0] - random.pick([0, random.below(lengths[0])]));
  } else if (/^(CLI|TM|[NOX]I)$/.test(mnemonic)) {
    data[first] = random.pick([data[first], code[1], ~code[1]]);
  } else if (code.length === 4) {
    new DataView(data.buffer).setInt32(first, random.chance(15) ? registers[r1] : fixedWord(random));
  }
  if (/^DR?$/.test(mnemonic) && !draft.taken.has(r1) && random.chance(60)) registers[r1] >>= random.below(32);
}

function fillFloats(random: Random, mnemonic: string, first: Uint8Array, second: Uint8Array): void {
  const exponent = random.pick([64, 64, 64, 64, 0, 127, 32, 96]);
  first.set(floatNumber(random, exponent));
  second.set(floatNumber(random, exponent));
  if (random.chance(15)) second.set(first.slice(1, 1 + random.below(8)), 1);
  if (mnemonic.startsWith("H")) second[1] |= random.pick([0x20, 0x40, 0x80]);
  if (/^[ASC][DW]/.test(mnemonic)) {
    const excess = (first[0] & 127) - (second[0] & 127);
    const guard = 16 - Math.abs(excess);
    if (guard >= 2 && guard < 16) (excess < 0 ? first : second)[guard >> 1] &= guard & 1 ? 0xf0 : 0x0f;
  }
}

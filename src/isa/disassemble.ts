import { hexTerm } from "../codes/hex.js";
import { type AddressOperand, type Instruction, type Operand, readField, writeField } from "./formats.js";
import type { Model } from "./models.js";

export interface Disassembled {
  readonly instruction: Instruction;
  readonly operands: string;
  /** Assembling the text gives these very bytes: no unused bit is set and every register is legal. */
  readonly exact: boolean;
}

/** Gives a name to the address field that lies `offset` bytes into the instruction, where the caller knows one. */
type AddressNamer = (content: number, offset: number) => string | undefined;

const tables = new WeakMap<Model, (Instruction | undefined)[]>();

/** The model's instructions, indexed by op code. */
export function opCodeTable(model: Model): readonly (Instruction | undefined)[] {
  let table = tables.get(model);
  if (table === undefined) {
    table = new Array<Instruction | undefined>(256).fill(undefined);
    for (const instruction of model.instructions) table[instruction.opCode] = instruction;
    tables.set(model, table);
  }
  return table;
}

/** The instruction at `start`, unless the model has no such op code or the bytes run out. */
export function disassemble(
  model: Model,
  bytes: Uint8Array,
  start: number,
  name?: AddressNamer,
): Disassembled | undefined {
  const plain = opCodeTable(model)[bytes[start]];
  if (plain === undefined || start + plain.length > bytes.length) return undefined;
  const own = bytes.subarray(start, start + plain.length);
  const instruction =
    model.extendedBranches.find(({ opCode, mask }) => opCode === own[0] && mask === own[1] >> 4) ?? plain;
  const operands = instruction.operands.flatMap((operand) => operandText(model, operand, own, name) ?? []);
  return { instruction, operands: operands.join(","), exact: isExact(plain, own) };
}

function operandText(model: Model, operand: Operand, bytes: Uint8Array, name?: AddressNamer): string | undefined {
  if (operand.kind === "address") return addressText(model, operand, bytes, name);
  if (operand.kind === "device") return `${readField(bytes, 0, operand.trunk)}(${readField(bytes, 0, operand.unit)})`;
  const value = readField(bytes, 0, operand.field);
  if (operand.optional && value === 0) return undefined;
  return operand.kind === "byte" ? hexTerm(value, 2) : String(value);
}

function addressText(model: Model, operand: AddressOperand, bytes: Uint8Array, name?: AddressNamer): string {
  const content = readField(bytes, 0, operand.field);
  const named = name?.(content, operand.field.at >> 3);
  const base = model.baseRegisters && named === undefined ? content >> 12 : 0;
  const address = named ?? (model.baseRegisters ? String(content & 0xfff) : hexTerm(content, 4));
  const index = operand.index && readField(bytes, 0, operand.index);
  const first = operand.length ? readField(bytes, 0, operand.length) + 1 : index || "";
  if (base === 0) return first === "" ? address : `${address}(${first})`;
  return operand.index || operand.length ? `${address}(${first},${base})` : `${address}(${base})`;
}

function isExact({ opCode, operands }: Instruction, bytes: Uint8Array): boolean {
  const rebuilt = new Uint8Array(bytes.length);
  rebuilt[0] = opCode;
  for (const operand of operands) {
    const fields =
      operand.kind === "device"
        ? [operand.trunk, operand.unit]
        : [operand.field, ...(operand.kind === "address" ? [operand.index, operand.length] : [])];
    for (const field of fields) if (field) writeField(rebuilt, 0, field, readField(bytes, 0, field));
    if (operand.kind === "pair" && readField(bytes, 0, operand.field) & 1) return false;
    if (operand.kind === "float" && readField(bytes, 0, operand.field) & 9) return false;
  }
  return rebuilt.every((byte, i) => byte === bytes[i]);
}

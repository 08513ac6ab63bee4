// An instruction format lists the operands in source order, and says which bits each one fills.
// Bit 0 is the leftmost bit of the op code.

export interface Field {
  readonly at: number;
  readonly bits: number;
}

/** A number: a general register, the even one of a pair, a floating-point register, a mask or an immediate byte. */
interface ValueOperand {
  readonly kind: "register" | "pair" | "float" | "mask" | "byte";
  readonly field: Field;
  /** May be left out, and is then zero. */
  readonly optional?: true;
}

/** Sixteen bits: base and displacement, or on the 70/15 a direct address. A length field holds the length less one. */
export interface AddressOperand {
  readonly kind: "address";
  readonly field: Field;
  readonly index?: Field;
  readonly length?: Field;
}

/** `T(U)`: the trunk and unit of a 70/15 or 70/25 input/output instruction. */
interface DeviceOperand {
  readonly kind: "device";
  readonly trunk: Field;
  readonly unit: Field;
}

export type Operand = ValueOperand | AddressOperand | DeviceOperand;

export interface Instruction {
  readonly mnemonic: string;
  readonly opCode: number;
  /** In bytes. */
  readonly length: number;
  readonly operands: readonly Operand[];
  /** The boundary that its storage operand must lie on. */
  readonly boundary: number;
  readonly privileged: boolean;
  /** Of an extended branch: the mask that the mnemonic stands for. */
  readonly mask?: number;
}

const HIGH: Field = { at: 8, bits: 4 };
const LOW: Field = { at: 12, bits: 4 };
const BOTH: Field = { at: 8, bits: 8 };

const value = (kind: ValueOperand["kind"], field: Field): ValueOperand => ({ kind, field });
const S1: AddressOperand = { kind: "address", field: { at: 16, bits: 16 } };
const S2: AddressOperand = { kind: "address", field: { at: 32, bits: 16 } };
const INDEXED: AddressOperand = { ...S1, index: LOW };
const DEVICE: DeviceOperand = { kind: "device", trunk: HIGH, unit: LOW };

const FORMATS = {
  RR: [value("register", HIGH), value("register", LOW)],
  RR_PAIR: [value("pair", HIGH), value("register", LOW)],
  RR_FLOAT: [value("float", HIGH), value("float", LOW)],
  RR_MASK: [value("mask", HIGH), value("register", LOW)],
  RR_ONE: [value("register", HIGH)],
  RR_BYTE: [value("byte", BOTH)],
  RX: [value("register", HIGH), INDEXED],
  RX_PAIR: [value("pair", HIGH), INDEXED],
  RX_FLOAT: [value("float", HIGH), INDEXED],
  RX_MASK: [value("mask", HIGH), INDEXED],
  RS: [value("register", HIGH), value("register", LOW), S1],
  R: [value("register", HIGH), S1],
  R_PAIR: [value("pair", HIGH), S1],
  M: [value("mask", HIGH), S1],
  SI: [S1, value("byte", BOTH)],
  S: [S1, { ...value("byte", BOTH), optional: true }],
  SS1: [{ ...S1, length: BOTH }, S2],
  SS2: [
    { ...S1, length: HIGH },
    { ...S2, length: LOW },
  ],
  IO: [DEVICE, S1, S2],
  IO_STATUS: [DEVICE],
} as const satisfies Record<string, readonly Operand[]>;

export type FormatName = keyof typeof FORMATS;

/** Throughout the family the op code's top two bits give the length, even when the code is invalid. */
export function instructionLength(opCode: number): number {
  return opCode < 0x40 ? 2 : opCode < 0xc0 ? 4 : 6;
}

export function instruction(
  mnemonic: string,
  opCode: number,
  format: FormatName,
  { boundary = 1, privileged = false }: { boundary?: number; privileged?: boolean } = {},
): Instruction {
  return { mnemonic, opCode, length: instructionLength(opCode), operands: FORMATS[format], boundary, privileged };
}

/** A branch whose mask is part of its name. */
export function extendedBranch(mnemonic: string, mask: number, branch: Instruction): Instruction {
  return { ...branch, mnemonic, mask, operands: branch.operands.slice(1) };
}

/** A field of the instruction that begins at `start`. */
export function readField(bytes: Uint8Array, start: number, { at, bits }: Field): number {
  const i = start + (at >> 3);
  if (bits === 16) return (bytes[i] << 8) | bytes[i + 1];
  return (bytes[i] >> (8 - bits - (at & 7))) & ((1 << bits) - 1);
}

/** Fills a field that is still zero with a value that fits it. */
export function writeField(bytes: Uint8Array, start: number, { at, bits }: Field, content: number): void {
  const i = start + (at >> 3);
  if (bits === 16) {
    bytes[i] = content >> 8;
    bytes[i + 1] = content;
  } else {
    bytes[i] |= content << (8 - bits - (at & 7));
  }
}

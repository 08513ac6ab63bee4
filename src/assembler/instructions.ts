// Machine instructions. The formats in isa/ say what each operand is and which bits it fills.
import { hexTerm } from "../codes/hex.js";
import { type AddressOperand, type Operand as Format, type Instruction, writeField } from "../isa/formats.js";
import { poolLiterals } from "./literals.js";
import type { ObjectCode } from "./object-code.js";
import { type Operands, operandsOf, requireOperands } from "./operands.js";
import type { Item, Operation } from "./program.js";
import type { Expression, Operand, OperandField } from "./syntax/tree.js";
import { explicitAddress } from "./usings.js";
import { anchorOf, assembledAddress, type Value } from "./values.js";

const STORES = /^(?:ST(?!P2).*|CVD|MV.|[NOX][IC]|TR|ED|EDMK|PACK|UNPK|ZAP|[ASMD]P|[AS]B)$/;
const BRANCHES = /^B/;

interface Encoding {
  readonly instruction: Instruction;
  /** The operands that cannot be left out. */
  readonly least: number;
  readonly boundary: number;
  /** The operand that names storage which the instruction changes. */
  readonly changed: Format | undefined;
  readonly needsShorterSecond: boolean;
}

export function machineInstruction(instruction: Instruction): Operation {
  const { mnemonic, operands: formats, length } = instruction;
  const encoding: Encoding = {
    instruction,
    least: formats.filter((format) => !("optional" in format)).length,
    boundary: BRANCHES.test(mnemonic) ? 2 : instruction.boundary,
    changed: STORES.test(mnemonic) ? formats.find(({ kind }) => kind === "address") : undefined,
    needsShorterSecond: mnemonic === "MP" || mnemonic === "DP",
  };
  const generate = (item: Item, code: ObjectCode): void => encode(encoding, item, code);
  return (item, program) => {
    program.align(item, 2);
    program.label(item, length, "I");
    program.allot(item, length, true);
    // Without literals the operands can wait for the second pass, which saves keeping them.
    if (item.statement.operand.includes("=")) {
      item.operands = operandsOf(item, program);
      poolLiterals(item.operands);
    }
    item.generate = generate;
  };
}

function encode(encoding: Encoding, item: Item, code: ObjectCode): void {
  const { opCode, mask, length, operands: formats } = encoding.instruction;
  const operands = item.operands ?? operandsOf(item, code.program);
  requireOperands(operands, encoding.least, formats.length);
  operands.locationLength = length;
  const at = item.code as number;
  code.bytes[at] = opCode;
  if (mask !== undefined) code.bytes[at + 1] = mask << 4;
  for (let i = 0; i < formats.length; i++) {
    const format = formats[i];
    const operand = operands.tree.parts[i];
    if (!operand) continue;
    try {
      if (format.kind === "address") {
        encodeAddress(encoding, format, operand, operands, code);
      } else if (format.kind === "device") {
        if (operand.first === null || operand.second !== null)
          throw operands.fault(operand, "write a device as TRUNK(UNIT)");
        writeField(code.bytes, at, format.trunk, operands.number(operand.value, "a trunk", 0, 15));
        writeField(code.bytes, at, format.unit, operands.number(operand.first, "a unit", 0, 15));
      } else {
        writeField(code.bytes, at, format.field, fieldValue(format.kind, operands.plain(operand), operands));
      }
    } catch (thrown) {
      code.program.problems.add(item.statement, thrown);
    }
  }
  if (encoding.needsShorterSecond && code.program.model.processor === "large")
    checkSecondLength(code.bytes[at + 1], operands);
}

/** A first length that is coded as zero is left for the program to fill in. */
function checkSecondLength(lengths: number, operands: Operands<OperandField>): void {
  const [first, second] = [(lengths >> 4) + 1, (lengths & 15) + 1];
  if (first === 1 || (second < first && second <= 8)) return;
  const rule = `${operands.item.statement.operation} needs a second operand shorter than the first, and of at most 8 bytes`;
  operands.warn(operands.tree.parts[1] as Operand, `the lengths are ${first} and ${second}, but ${rule}`);
}

function fieldValue(kind: Format["kind"], node: Expression, operands: Operands): number {
  if (kind === "byte") return operands.number(node, "an immediate byte", 0, 255);
  const value = operands.number(node, kind === "mask" ? "a mask" : "a register", 0, 15);
  if (kind === "pair" && value % 2 !== 0) {
    throw operands.fault(node, `the register must be even: ${operands.item.statement.operation} works on a pair`);
  }
  if (kind === "float" && (value & 9) !== 0)
    throw operands.fault(node, "a floating-point register must be 0, 2, 4 or 6");
  return value;
}

function encodeAddress(
  encoding: Encoding,
  format: AddressOperand,
  operand: Operand,
  operands: Operands,
  code: ObjectCode,
): void {
  const { item, program } = operands;
  const at = item.code as number;
  const { value: node, first, second } = operand;
  const inner = format.index ?? format.length;
  if (inner === undefined && second !== null) {
    throw operands.fault(operand, "this operand takes no index or length: write ADDRESS or DISPLACEMENT(BASE)");
  }
  const base = inner === undefined ? first : second;
  const value = operands.value(node);
  if (format.length !== undefined)
    writeField(code.bytes, at, format.length, lengthCode(format.length.bits, operand, value, operands));
  const index = format.index !== undefined && first !== null ? operands.number(first, "an index register", 0, 15) : 0;
  if (format.index !== undefined) writeField(code.bytes, at, format.index, index);
  if (!program.model.baseRegisters) {
    if (base !== null) throw operands.fault(base, "the 70/15 has no base registers");
    code.writeAddress(directAddress(value, node, operands), item, at + (format.field.at >> 3), 2, operands, node);
  } else {
    const content = base === null ? code.usings.resolve(value, operands, node) : explicitAddress(operands, node, base);
    writeField(code.bytes, at, format.field, content);
  }
  if (program.annotations !== undefined) noteAddress(format, value, operands);
  if (node.kind === "literal" && format === encoding.changed)
    operands.warn(node, "the instruction changes this literal");
  const { boundary } = encoding;
  if (boundary > 1 && base === null && index === 0 && assembledAddress(value) % boundary !== 0) {
    const unit = boundary === 2 ? "halfword" : boundary === 4 ? "word" : "doubleword";
    const where = `${operands.text(node)} is at ${hexTerm(assembledAddress(value), 6)}`;
    operands.warn(node, `${where}, but ${item.statement.operation} needs a ${unit} boundary`);
  }
}

/** One less than the length, though a length of zero is also coded as zero. */
function lengthCode(bits: number, { value: node, first }: Operand, { length }: Value, operands: Operands): number {
  const most = 1 << bits;
  if (first === null && length > most) {
    const implied = `the implied length of ${operands.text(node)} is ${length}`;
    throw operands.fault(node, `${implied}, but this operand can have at most ${most} bytes`);
  }
  return Math.max(0, (first === null ? length : operands.number(first, "a length", 0, most)) - 1);
}

/** Checks a value for the 70/15, whose instructions hold the address itself. */
export function directAddress(value: Value, node: Expression, operands: Operands): Value {
  if (anchorOf(value)?.kind === "dummy") {
    throw operands.fault(node, `${operands.text(node)} lies in a dummy section, and the 70/15 has no base registers`);
  }
  const address = assembledAddress(value);
  if (address < 0 || address > 0xffff)
    throw operands.fault(node, `an address must be from 0 to 65,535, not ${address}`);
  return value;
}

function noteAddress(format: AddressOperand, value: Value, { program, item }: Operands): void {
  const addresses = program.annotations?.addresses.get(item) ?? [];
  // The listing's first column is for the first operand of a storage-to-storage or immediate instruction.
  const isFirst = format.field.at === 16 && (item.length === 6 || /^(?:TM|.I|..I)$/.test(item.statement.operation));
  addresses[isFirst ? 0 : 1] = value;
  program.annotations?.addresses.set(item, addresses);
}

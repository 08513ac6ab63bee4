// The bytes of a constant that has been measured and given its place.
import { writeUnsigned } from "../../codes/binary.js";
import { counted } from "../../diagnostics/words.js";
import type { ObjectCode } from "../object-code.js";
import type { Operands } from "../operands.js";
import type { Item } from "../program.js";
import type { Operand } from "../syntax/tree.js";
import { explicitAddress } from "../usings.js";
import { ABSOLUTE, absolute, assembledAddress, type Value } from "../values.js";
import { type Constant, declareExternals, externalName, impliedLength } from "./measure.js";
import { encodeValue } from "./nominal.js";

/** A constant, and the number of its first bit within its item. */
export interface Placed {
  readonly constant: Constant;
  readonly start: number;
}

/**
 * Quoted values are written at once, and addresses in the second pass. The item is not that of the operands if the
 * constant is a literal.
 */
export function fill(item: Item, placed: readonly Placed[], operands: Operands): void {
  const { program } = operands;
  for (let i = 0; i < placed.length; i++) {
    const { constant, start } = placed[i];
    if (constant.copies === 0) continue;
    if (constant.type.family === "address") {
      if (item.section?.kind === "section") declareExternals(constant, operands);
      item.generate ??= addressFiller(placed, operands);
      continue;
    }
    try {
      const first = 8 * (item.code as number) + start;
      const next = writeValues(constant, operands, first, program.bytes);
      for (let done = next - first; done < constant.bits; done *= 2) {
        copyBits(program.bytes, first, program.bytes, first + done, Math.min(done, constant.bits - done));
      }
    } catch (thrown) {
      program.problems.add(item.statement, thrown);
    }
  }
}

function addressFiller(placed: readonly Placed[], operands: Operands): Item["generate"] {
  return (item, code) => {
    for (const { constant, start } of placed) {
      const addresses = constant.syntax.nominal?.addresses;
      const first = 8 * (item.code as number) + start;
      try {
        // Each copy may depend on where it stands, and needs its own relocation.
        for (let next = first; addresses && next < first + constant.bits; ) {
          next = writeAddresses(constant, addresses, operands, item, next, code);
        }
      } catch (thrown) {
        operands.program.problems.add(item.statement, thrown);
      }
    }
  };
}

/** Into bits that are still zero. */
function copyBits(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  if ((from | to | count) % 8 === 0) {
    target.set(source.subarray(from / 8, (from + count) / 8), to / 8);
    return;
  }
  for (let i = 0; i < count; i++) {
    const bit = (source[(from + i) >> 3] >> (7 - ((from + i) & 7))) & 1;
    target[(to + i) >> 3] |= bit << (7 - ((to + i) & 7));
  }
}

function writeValues(constant: Constant, operands: Operands, first: number, bytes: Uint8Array): number {
  const { type, values, width, syntax } = constant;
  let next = first;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const bits = width ?? 8 * impliedLength(type, value);
    const length = Math.ceil(bits / 8);
    const whole = (next | bits) % 8 === 0;
    const target = whole ? bytes : new Uint8Array(length);
    const trouble = encodeValue(constant, value, bits, target, whole ? next / 8 : 0);
    if (trouble === "range") throw operands.fault(syntax.nominal ?? syntax, `${value} does not fit in ${size(bits)}`);
    if (trouble === "digits")
      operands.warn(syntax.nominal ?? syntax, `${value} loses its leading digits in ${size(bits)}`);
    const keepsLeft = type.family === "character" || type.family === "float";
    if (!whole) copyBits(target, keepsLeft ? 0 : 8 * length - bits, bytes, next, bits);
    next += bits;
  }
  return next;
}

/** Whether signed or unsigned. */
const fits = (number: number, bits: number): boolean =>
  bits === 32 ? number < 2 ** 32 : number >> bits === 0 || number >> (bits - 1) === -1;

const size = (bits: number): string => (bits % 8 === 0 ? counted(bits / 8, "byte") : counted(bits, "bit"));

function writeAddresses(
  constant: Constant,
  addresses: readonly Operand[],
  operands: Operands,
  item: Item,
  first: number,
  code: ObjectCode,
): number {
  const bits = constant.width as number;
  let next = first;
  for (const address of addresses) {
    if (item === operands.item) operands.location = item.offset + (next >> 3) - (item.code as number);
    operands.locationLength = constant.length;
    const value = addressValue(constant, address, operands, code);
    const number = assembledAddress(value);
    if (!fits(number, bits)) {
      throw operands.fault(address, `the value ${number} does not fit in ${size(bits)}`);
    }
    if ((next | bits) % 8 === 0) {
      code.writeAddress(value, item, next / 8, bits / 8, operands, address);
    } else {
      if (value.terms.length > 0) throw operands.fault(address, "a relocatable address must fill whole bytes");
      const word = new Uint8Array(4);
      writeUnsigned(word, 0, 4, number);
      copyBits(word, 32 - bits, code.bytes, next, bits);
    }
    next += bits;
  }
  return next;
}

function addressValue({ type }: Constant, address: Operand, operands: Operands, code: ObjectCode): Value {
  const { program } = operands;
  if (type.letter === "V") {
    const terms = program.findAnchor("external", externalName(operands, address))?.terms ?? ABSOLUTE;
    return { offset: 0, terms, length: 1 };
  }
  if (type.letter !== "S" || !program.model.baseRegisters) return operands.value(operands.plain(address));
  const { value: node, first: base, second } = address;
  if (second !== null) throw operands.fault(address, "an S constant holds an ADDRESS or a DISPLACEMENT(BASE)");
  return absolute(
    base ? explicitAddress(operands, node, base) : code.usings.resolve(operands.value(node), operands, node),
  );
}

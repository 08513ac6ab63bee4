// The assembler instructions that take storage or move the location counter.
import { alignUp } from "../../codes/binary.js";
import { hexTerm } from "../../codes/hex.js";
import { fill, type Placed } from "../constants/generate.js";
import { duplicate, measureConstant, scaleAttribute, typeAttribute } from "../constants/measure.js";
import { placePool, poolLiterals } from "../literals.js";
import { constantsOf, expressionsOf, operandsOf } from "../operands.js";
import type { Item, Operation, Program } from "../program.js";
import { placeOf } from "../source/statement.js";
import { anchorOf, assembledAddress } from "../values.js";

const NOP_REGISTER = 0x07;

function defineStorage(item: Item, program: Program, use: "DC" | "DS"): void {
  program.sectionOf(item);
  const operands = constantsOf(item, program);
  let bits = 0;
  const placed = operands.tree.parts.map((syntax, i): Placed => {
    operands.location = item.offset + (bits >> 3);
    const single = measureConstant(operands, syntax, use);
    if (i === 0) {
      program.align(item, single.boundary);
      program.label(item, single.length, typeAttribute(single.type, syntax), scaleAttribute(single));
    } else if (!syntax.length?.inBits) {
      bits = 8 * (alignUp(item.offset + Math.ceil(bits / 8), single.boundary) - item.offset);
    }
    // Only now, since the factor may refer to the statement's own name.
    const constant = duplicate(single, operands, use);
    const start = bits;
    bits += constant.bits;
    return { constant, start };
  });
  program.allot(item, Math.ceil(bits / 8), use === "DC");
  if (use === "DC") fill(item, placed, operands);
}

export const DC: Operation = (item, program) => defineStorage(item, program, "DC");
export const DS: Operation = (item, program) => defineStorage(item, program, "DS");

export const CCW: Operation = (item, program) => {
  program.align(item, 8);
  program.label(item, 8, "W");
  program.allot(item, 8, true);
  const operands = operandsOf(item, program);
  operands.locationLength = 8;
  const [command, address, flags, count] = expressionsOf(operands, 4);
  poolLiterals(operands);
  item.generate = (_, code) => {
    const at = item.code as number;
    code.bytes[at] = operands.number(command, "a command code", 0, 255);
    const value = operands.value(address);
    const number = assembledAddress(value);
    if (number >= 2 ** 24 || number < (value.terms.length > 0 ? -(2 ** 23) : 0)) {
      throw operands.fault(address, `the data address ${number} does not fit in 3 bytes`);
    }
    code.writeAddress(value, item, at + 1, 3, operands, address);
    code.bytes[at + 4] = operands.number(flags, "the flags", 0, 255);
    const bytes = operands.number(count, "a count", 0, 0xffff);
    code.bytes.set([bytes >> 8, bytes], at + 6);
  };
};

export const CNOP: Operation = (item, program) => {
  program.align(item, 2);
  program.label(item, 1, "I");
  const operands = operandsOf(item, program);
  const [first, second] = expressionsOf(operands, 2);
  const boundary = operands.number(second, "the boundary", 4, 8);
  if (boundary % 4 !== 0) throw operands.fault(second, "the boundary must be 4 or 8");
  const byte = operands.number(first, "the byte", 0, boundary - 2);
  if (byte % 2 !== 0) throw operands.fault(first, "the byte must be even");
  program.allot(item, (byte - item.offset) & (boundary - 1), true);
  item.generate = (_, code) => {
    for (let i = 0; i < item.length; i += 2) code.bytes[(item.code as number) + i] = NOP_REGISTER;
  };
};

export const ORG: Operation = (item, program) => {
  const section = program.sectionOf(item);
  program.label(item, 1, "U");
  let offset = section.end;
  if (!/^,?$/.test(item.statement.operand)) {
    const operands = operandsOf(item, program);
    const [node] = expressionsOf(operands, 1);
    const value = operands.value(node);
    // The programs of the 70/15 and 70/25 may give the address as a number.
    const byNumber =
      value.terms.length === 0 && program.model.processor === "small" && section === program.firstSection;
    if (anchorOf(value) !== section && !byNumber) {
      const notes =
        value.terms.length === 0 && section.name
          ? [{ message: `write ${section.name}+${value.offset - section.start}` }]
          : [];
      throw operands.fault(node, "ORG needs an address in the current section", ...notes);
    }
    offset = value.offset;
    if (offset < section.start)
      throw operands.fault(node, `this lies before the start of the section, ${hexTerm(section.start)}`);
  }
  program.moveCounter(item, offset);
  program.annotations?.addresses.set(item, [undefined, { offset, terms: section.terms, length: 1 }]);
};

export const LTORG: Operation = (item, program) => {
  program.align(item, 8);
  program.label(item, 1, "U");
  program.allot(item, 0, false);
  if (program.pool.size > 0 && item.section?.kind !== "section") {
    program.problems.warn(item.statement, placeOf(item.statement), "this pool is in a section that has no text");
  }
  placePool(program);
};

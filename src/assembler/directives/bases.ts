// USING and DROP. They act in the second pass, when every symbol is known.
import { Fault } from "../../diagnostics/report.js";
import { expressionsOf, type Operands, operandsOf } from "../operands.js";
import type { Item, Operation, Program } from "../program.js";
import { placeOf } from "../source/statement.js";
import type { Expression } from "../syntax/tree.js";
import { REACH, type Usings } from "../usings.js";
import { anchorOf, assembledAddress } from "../values.js";

function requireBaseRegisters({ statement }: Item, { model }: Program): void {
  if (model.baseRegisters) return;
  throw new Fault(placeOf(statement), `the ${model.name} has no base registers, and so no ${statement.operation}`);
}

export const USING: Operation = (item, program) => {
  requireBaseRegisters(item, program);
  // Until the statement proves sound.
  item.generate = (_, { usings }) => {
    usings.inDoubt = true;
  };
  const operands = operandsOf(item, program);
  const [node, ...registers] = expressionsOf(operands, Math.max(2, Math.min(operands.tree.parts.length, 17)));
  item.generate = (_, { usings }) => {
    const { inDoubt } = usings;
    usings.inDoubt = true;
    declare(usings, operands, node, registers);
    usings.inDoubt = inDoubt;
  };
};

function declare(usings: Usings, operands: Operands, node: Expression, registers: readonly Expression[]): void {
  const value = operands.value(node);
  const anchor = anchorOf(value);
  if (anchor === undefined && value.terms.length > 0) {
    throw operands.fault(node, "a base must be absolute or one address plus a number");
  }
  operands.program.annotations?.addresses.set(operands.item, [undefined, value]);
  let address = assembledAddress(value);
  const seen = new Set<number>();
  for (const each of registers) {
    const register = operands.number(each, "a base register", 0, 15);
    if (seen.has(register)) throw operands.fault(each, `register ${register} is named twice`);
    seen.add(register);
    if (register === 0 && address !== 0) {
      operands.warn(each, "as a base, register 0 always stands for address 0, and is taken so");
      address = 0;
    }
    usings.declare({ register, anchor, address, statement: operands.item.statement });
    address += REACH;
  }
}

export const DROP: Operation = (item, program) => {
  requireBaseRegisters(item, program);
  const operands = /^,?$/.test(item.statement.operand) ? undefined : operandsOf(item, program);
  const registers = operands && expressionsOf(operands, operands.tree.parts.length);
  item.generate = (_, { usings }) => {
    if (!operands || !registers) {
      usings.bases = [];
      return;
    }
    for (const node of registers) {
      const register = operands.number(node, "a base register", 0, 15);
      if (!usings.drop(register) && !usings.inDoubt)
        operands.warn(node, `no USING is in force for register ${register}`);
    }
  };
};

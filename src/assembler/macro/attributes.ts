// The attributes of ordinary symbols. For one that is not defined yet, they are read from its statement further on.
import { Fault } from "../../diagnostics/report.js";
import { measureConstant, scaleAttribute, typeAttribute, typeOf } from "../constants/measure.js";
import { equatedType } from "../directives/equates.js";
import { LIMITS } from "../limits.js";
import { constantsOf, expressionsOf, operandsOf } from "../operands.js";
import type { Operations } from "../operations.js";
import { Consequence } from "../problems.js";
import { type Item, type Program, trialItem } from "../program.js";

export interface Attributes {
  type: string;
  /** None if it cannot be known yet. */
  length: number | undefined;
  scale: number;
}

const TYPES_BY_OPERATION = new Map(
  Object.entries({
    START: "J",
    CSECT: "J",
    DSECT: "J",
    COM: "J",
    EXTRN: "T",
    WXTRN: "$",
    CNOP: "I",
    ORG: "U",
    LTORG: "U",
  }),
);

export function attributesOf(name: string, program: Program, operations: Operations, depth = 0): Attributes {
  const symbol = program.symbols.entries.get(name);
  if (symbol !== undefined) return { type: symbol.type, length: symbol.value?.length ?? 1, scale: symbol.scale };
  const attributes: Attributes = { type: "U", length: undefined, scale: 0 };
  const statement = program.foresight?.definitionOf(name);
  if (statement === undefined) return attributes;
  const { operation } = statement;
  const length = operations.lengthOf(operation);
  const type = TYPES_BY_OPERATION.get(operation);
  if (length !== undefined) return { type: "I", length, scale: 0 };
  if (type !== undefined) return { type, length: 1, scale: 0 };
  if (operation === "CCW") return { type: "W", length: 8, scale: 0 };
  // The statement's faults are left until its turn comes.
  const item = trialItem(statement);
  try {
    if (operation === "DC" || operation === "DS") readConstant(item, program, attributes);
    else if (operation === "EQU")
      readEquate(item, program, attributes, (next) =>
        depth < LIMITS.foresight ? attributesOf(next, program, operations, depth + 1).length : undefined,
      );
    else attributes.type = "M";
  } catch (thrown) {
    if (!(thrown instanceof Fault || thrown instanceof Consequence)) throw thrown;
  }
  return attributes;
}

function readConstant(item: Item, program: Program, attributes: Attributes): void {
  // A variable symbol in a quoted value does not hide the type, nor a length that is given.
  const { operand } = item.statement;
  const head = operand.includes("&") ? operand.replace(/['(].*/, "") : undefined;
  const operands = constantsOf(item, program, head);
  const [syntax] = operands.tree.parts;
  attributes.type = typeAttribute(typeOf(operands, syntax), syntax);
  const constant = measureConstant(operands, syntax, "DS");
  if (head === undefined || constant.width !== undefined) attributes.length = constant.length;
  attributes.scale = scaleAttribute(constant);
}

function readEquate(
  item: Item,
  program: Program,
  attributes: Attributes,
  lengthOf: (name: string) => number | undefined,
): void {
  const operands = operandsOf(item, program);
  const [, length, type] = expressionsOf(operands, 1, 3);
  attributes.type = equatedType(operands, type);
  const leftmost = /^[(+-]*([A-Z$#@_][\w$#@]*)(?![\w$#@'])/i.exec(item.statement.operand)?.[1];
  if (length) attributes.length = operands.number(length, "a length attribute", 0, 65_535);
  else attributes.length = leftmost === undefined ? 1 : lengthOf(leftmost.toUpperCase());
}

/** The I' attribute: the digits before the point, in the type's own base. */
export function integerAttribute({ type, length = 0, scale }: Attributes): number | undefined {
  if ("FHG".includes(type)) return 8 * length - scale - 1;
  if ("EDK".includes(type)) return 2 * (length - 1) - scale;
  if (type === "P") return 2 * length - scale - 1;
  return type === "Z" ? length - scale : undefined;
}

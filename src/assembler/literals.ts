// Literals gather in a pool, which LTORG or END puts in storage.
import { fill } from "./constants/generate.js";
import { type Constant, declareExternals, duplicate, measureConstant } from "./constants/measure.js";
import type { Operands } from "./operands.js";
import type { Program } from "./program.js";
import type { Literal } from "./syntax/tree.js";
import type { Value } from "./values.js";

export interface PooledLiteral {
  /** Of the statement that used it first. */
  readonly operands: Operands;
  readonly node: Literal;
  readonly constant: Constant;
  /** None until the pool is placed. */
  value: Value | undefined;
}

/** Puts a statement's literals in the pool. Those that are written alike are shared, unless they refer to `*`. */
export function poolLiterals(operands: Operands): void {
  const { program, tree } = operands;
  operands.literals = tree.literals.map((node) => {
    const located = tree.locations.some((position) => position >= node.from && position < node.to);
    const text = operands.text(node);
    const key = located ? `${program.items.length}${text}` : text;
    let literal = program.pool.get(key);
    if (literal === undefined) {
      const constant = duplicate(measureConstant(operands, node.constant, "literal"), operands, "literal");
      literal = { operands, node, constant, value: undefined };
      declareExternals(literal.constant, operands);
      program.pool.set(key, literal);
    }
    return literal;
  });
}

/** The pool starts on a doubleword. Taking multiples of 8 bytes first, then of 4 and of 2, aligns every literal. */
export function placePool(program: Program): void {
  const literals = [...program.pool.values()];
  program.pool.clear();
  let boundary = 8;
  for (const size of [8, 4, 2, 1]) {
    for (const literal of literals) {
      const { operands, node, constant } = literal;
      const length = Math.ceil(constant.bits / 8);
      if (length % size !== 0 || literal.value !== undefined) continue;
      const item = program.addItem(operands.item.statement);
      program.align(item, boundary);
      item.padding = 0;
      boundary = 1;
      program.allot(item, length, true);
      literal.value = { offset: item.offset, terms: program.sectionOf(item).terms, length: constant.length };
      fill(item, [{ constant, start: 0 }], operands);
      program.annotations?.pooled.set(item, operands.text(node));
    }
  }
}

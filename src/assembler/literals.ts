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
  /** The greatest of 8, 4, 2 and 1 that divides its size. */
  readonly multipleOf: number;
  /** None until the pool is placed. */
  value: Value | undefined;
}

/** Puts a statement's literals in the pool. Those that are written alike are shared, unless they refer to `*`. */
export function poolLiterals(operands: Operands): void {
  const { program, tree } = operands;
  operands.literals = tree.literals.map((node) => {
    const located =
      tree.locations.length > 0 && tree.locations.some((position) => position >= node.from && position < node.to);
    const text = operands.text(node);
    const key = located ? `${program.items.length}${text}` : text;
    let literal = program.pool.get(key);
    if (literal === undefined) {
      const constant = duplicate(measureConstant(operands, node.constant, "literal"), operands, "literal");
      const bytes = Math.ceil(constant.bits / 8) | 8;
      literal = { operands, node, constant, multipleOf: bytes & -bytes, value: undefined };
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
  literals.sort((a, b) => b.multipleOf - a.multipleOf);
  for (let i = 0; i < literals.length; i++) {
    const { operands, node, constant } = literals[i];
    const item = program.addItem(operands.item.statement);
    program.align(item, i === 0 ? 8 : 1);
    item.padding = 0;
    program.allot(item, Math.ceil(constant.bits / 8), true);
    literals[i].value = { offset: item.offset, terms: program.sectionOf(item).terms, length: constant.length };
    fill(item, [{ constant, start: 0 }], operands);
    program.annotations?.pooled.set(item, operands.text(node));
  }
}

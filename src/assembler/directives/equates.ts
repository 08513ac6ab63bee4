// EQU, whose operands may name symbols that are defined further on.
import { fromEbcdic } from "../../codes/ebcdic.js";
import { Fault } from "../../diagnostics/report.js";
import { expressionsOf, isSymbol, type Operands, operandsOf } from "../operands.js";
import type { Item, Operation, Program } from "../program.js";
import { placeOf } from "../source/statement.js";
import type { Expression } from "../syntax/tree.js";
import type { Value } from "../values.js";

const isKnown = (word: string, { symbols }: Program): boolean =>
  !isSymbol(word) || symbols.entries.has(word.toUpperCase());

export const EQU: Operation = (item, program) => {
  const { name } = item.statement;
  if (name === "" || name[0] === ".") throw new Fault(placeOf(item.statement), "EQU needs a name");
  const operands = operandsOf(item, program);
  const nodes = expressionsOf(operands, 1, 3);
  if (operands.words.every((word) => isKnown(word, program))) equate(operands, nodes);
  else postpone(operands, nodes);
};

function postpone(operands: Operands, nodes: readonly Expression[]): void {
  const { program, item, words } = operands;
  const { symbols, pending } = program;
  let known = 0;
  const awaited = (): string | undefined => {
    while (known < words.length && isKnown(words[known], program)) known++;
    return words[known]?.toUpperCase();
  };
  const attempt = (): void => {
    const missing = awaited();
    if (missing === undefined) equate(operands, nodes);
    else symbols.whenDefined(missing, () => pending.has(item) && attempt());
  };
  pending.set(item, { awaited, giveUp: () => equate(operands, nodes) });
  attempt();
}

export function equatedType(operands: Operands, node: Expression | undefined): string {
  return node ? fromEbcdic(Uint8Array.of(operands.number(node, "a type attribute", 0, 255))) : "U";
}

function equate(operands: Operands, [node, length, typeNode]: readonly Expression[]): void {
  const { program, item } = operands;
  program.pending.delete(item);
  let value: Value | undefined;
  let type = "U";
  try {
    const given = operands.value(node);
    type = equatedType(operands, typeNode);
    value = length ? { ...given, length: operands.number(length, "a length attribute", 0, 65_535) } : given;
    program.annotations?.addresses.set(item, [undefined, value]);
  } catch (thrown) {
    program.problems.add(item.statement, thrown);
  }
  program.symbols.define(item.statement.name, item, value, type);
}

/** Reports the EQUs that still wait: first those that want an undefined symbol, and then one of each circle. */
export function settleEquates(program: Program): void {
  const { pending } = program;
  const waiting = new Map<string | undefined, Item>([...pending.keys()].map((item) => [item.statement.name, item]));
  const awaitedBy = (item: Item): Item | undefined => {
    const next = waiting.get(pending.get(item)?.awaited());
    return next && pending.has(next) ? next : undefined;
  };
  for (const first of [...pending.keys()]) {
    while (pending.has(first)) {
      // Follow what each waits for, until the chain ends or meets itself.
      const chain = new Set<Item>();
      let item = first;
      for (let next = awaitedBy(item); next && !chain.has(item); next = awaitedBy(item)) {
        chain.add(item);
        item = next;
      }
      if (chain.has(item)) breakCircle(item, program);
      else pending.get(item)?.giveUp();
    }
  }
}

function breakCircle(item: Item, { pending, problems, symbols }: Program): void {
  const { statement } = item;
  pending.delete(item);
  problems.add(statement, new Fault(placeOf(statement, "operand"), `${statement.name} is defined in terms of itself`));
  symbols.define(statement.name, item, undefined, "U");
}

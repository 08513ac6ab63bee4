// The assembler instructions that begin or resume a section, and those that link the program to others.
import { alignUp } from "../../codes/binary.js";
import { Fault } from "../../diagnostics/report.js";
import type { External, Transfer } from "../../object/module.js";
import { declareExternal, requireCardName } from "../externals.js";
import { directAddress } from "../instructions.js";
import { placePool } from "../literals.js";
import { expressionsOf, isSymbol, type Operands, operandsOf } from "../operands.js";
import type { Item, Operation, Program } from "../program.js";
import { placeOf } from "../source/statement.js";
import type { Expression, OperandField } from "../syntax/tree.js";
import { type Anchor, anchorOf, assembledAddress } from "../values.js";

const BRANCH_ALWAYS = [0x47, 0xf0];

function enter(item: Item, program: Program, kind: Anchor["kind"], start = 0): void {
  const { statement } = item;
  const name = statement.name[0] === "." ? "" : statement.name;
  const known = program.findAnchor(kind, name);
  const first = program.firstSection;
  const section = known ?? program.addAnchor(kind, name, statement);
  if (known === undefined) section.start = section.counter = section.end = start;
  program.current = item.section = section;
  item.offset = section.counter;
  if (known !== undefined) return;
  program.label(item, 1, "J");
  if (kind === "dummy") return;
  const { model } = program;
  requireCardName(name, model, () => placeOf(statement, "name"));
  if (kind === "common" && model.processor === "small") {
    throw new Fault(placeOf(statement), `the ${model.name} has no common areas`);
  }
  if (first !== undefined && model.cards === "load") {
    const note = { message: "the first began here", at: placeOf(first.statement) };
    throw new Fault(placeOf(statement), "a 70/15 program has only one control section", note);
  }
}

export const CSECT: Operation = (item, program) => enter(item, program, "section");
export const DSECT: Operation = (item, program) => enter(item, program, "dummy");
export const COM: Operation = (item, program) => enter(item, program, "common");

/** The expression that START, END or XFR may have. A lone comma lets a remark follow none. */
function soleExpression(item: Item, program: Program): [Operands<OperandField>, Expression] | undefined {
  if (item.statement.operand === "" || item.statement.operand[0] === ",") return undefined;
  // A compiler may sign its work in a second operand of END.
  const operand = item.statement.operation === "END" ? item.statement.operand.replace(/,\(.*/, "") : undefined;
  const operands = operandsOf(item, program, operand);
  return [operands, expressionsOf(operands, 1)[0]];
}

export const START: Operation = (item, program) => {
  const first = program.firstSection;
  let start = 0;
  try {
    if (first !== undefined) {
      const note = { message: "the first section began here; CSECT begins another", at: placeOf(first.statement) };
      throw new Fault(placeOf(item.statement), "START must come before all that belongs to a control section", note);
    }
    const [operands, node] = soleExpression(item, program) ?? [];
    if (operands && node) start = operands.number(node, "the starting address", 0, program.addressLimit - 8);
  } finally {
    enter(item, program, "section", program.model.processor === "small" ? start : alignUp(start, 8));
  }
};

function symbolsOf(operands: Operands<OperandField>): [name: string, node: Expression][] {
  return expressionsOf(operands, Math.max(operands.tree.parts.length, 1)).map((node) => {
    const word = operands.words[node.from];
    if (node.kind !== "term" || !isSymbol(word)) throw operands.fault(node, "expected a symbol");
    return [word.toUpperCase(), node];
  });
}

function externals(item: Item, program: Program, reference: External["reference"]): void {
  const operands = operandsOf(item, program);
  for (const [name, node] of symbolsOf(operands)) {
    const anchor = declareExternal(name, reference, operands, node);
    const earlier = program.symbols.entries.get(name)?.value;
    if (earlier?.terms === anchor.terms) continue;
    program.symbols.define(name, item, { offset: 0, terms: anchor.terms, length: 1 }, reference === "weak" ? "$" : "T");
  }
}

export const EXTRN: Operation = (item, program) => externals(item, program, "extrn");

export const WXTRN: Operation = (item, program) => {
  externals(item, program, "weak");
  if (program.model.cards === "load") throw new Fault(placeOf(item.statement), "the 70/15 has no weak external names");
};

export const ENTRY: Operation = (item, program) => {
  const operands = operandsOf(item, program);
  const names = symbolsOf(operands);
  item.generate = (_, code) => {
    for (const [name, node] of names) {
      try {
        const value = operands.value(node);
        const section = anchorOf(value);
        if (section?.kind !== "section") throw operands.fault(node, `${name} is not an address in a control section`);
        requireCardName(name, program.model, () => operands.place(node));
        // On ESD cards a section's name is an entry already.
        if (name === section.name && program.model.cards === "esd") continue;
        code.entries.set(name, { name, section: section.index, address: assembledAddress(value) });
      } catch (thrown) {
        program.problems.add(item.statement, thrown);
      }
    }
  };
};

function transfer(operands: Operands, node: Expression): Transfer {
  const { program, item } = operands;
  const value = operands.value(node);
  const byNumber = value.terms.length === 0 && program.model.processor === "small";
  const anchor = byNumber ? program.firstSection : anchorOf(value);
  const address = assembledAddress(value);
  if ((anchor?.kind !== "section" && anchor?.kind !== "external") || address < 0 || address >= program.addressLimit) {
    throw operands.fault(
      node,
      `${item.statement.operation} needs an address in a control section, or an external name`,
    );
  }
  program.annotations?.addresses.set(item, [undefined, value]);
  return { symbol: anchor.index, address };
}

export const XFR: Operation = (item, program) => {
  const operands = operandsOf(item, program);
  const [node] = expressionsOf(operands, 1);
  item.generate = (_, code) => {
    if (program.model.cards === "esd") {
      code.close({ kind: "xfr", ...transfer(operands, node) });
      return;
    }
    // The 70/15 has no XFR card, but an EXECUTE card that holds a branch does the same.
    const value = directAddress(operands.value(node), node, operands);
    if (anchorOf(value)?.kind === "external")
      throw operands.fault(node, "on the 70/15 XFR cannot go to an external name");
    const bytes = Uint8Array.of(...BRANCH_ALWAYS, value.offset >> 8, value.offset);
    code.close({ kind: "execute", bytes, floats: value.terms.length > 0 ? [BRANCH_ALWAYS.length] : [] });
  };
};

/** Literals that no LTORG has placed go to the end of the first control section. */
export function placeLastPool(program: Program): void {
  const [literal] = program.pool.values();
  if (literal === undefined) return;
  program.current = program.firstSection ?? program.addAnchor("section", "", literal.operands.item.statement);
  program.current.counter = program.current.end;
  try {
    placePool(program);
  } catch (thrown) {
    program.problems.add(literal.operands.item.statement, thrown);
  }
}

export const END: Operation = (item, program) => {
  program.ended = true;
  const [operands, node] = soleExpression(item, program) ?? [];
  if (!operands || !node) return;
  item.generate = (_, code) => {
    code.start = transfer(operands, node);
  };
};

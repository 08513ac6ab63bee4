// Names that go on the object cards.
import { Fault, type Place } from "../diagnostics/report.js";
import type { Model } from "../isa/models.js";
import type { External } from "../object/module.js";
import type { Operands } from "./operands.js";
import { checkSymbol } from "./symbols.js";
import type { Span } from "./syntax/shape-lexer.js";
import type { Anchor } from "./values.js";

export function requireCardName(name: string, model: Model, at: () => Place): void {
  const most = model.cards === "load" ? 4 : 8;
  if (name.length <= most) return;
  throw new Fault(
    at(),
    `${name} is too long for an object card, which has ${most} columns for a name on the ${model.name}`,
  );
}

/** An EXTRN and V constants of one name share an item in the dictionary. */
export function declareExternal(
  name: string,
  reference: External["reference"],
  operands: Operands,
  node: Span,
): Anchor {
  const { program, item } = operands;
  let anchor = program.findAnchor("external", name);
  if (anchor === undefined) {
    checkSymbol(name, item.statement, "operand");
    anchor = program.addAnchor("external", name, item.statement);
    anchor.reference = reference;
    try {
      requireCardName(name, program.model, () => operands.place(node));
    } catch (thrown) {
      program.problems.add(item.statement, thrown);
    }
  }
  if (reference !== "v") anchor.reference = reference;
  return anchor;
}

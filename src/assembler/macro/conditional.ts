// The instructions of conditional assembly. They generate nothing; they set symbols and choose the next statement.
import { Fault } from "../../diagnostics/report.js";
import { grouped } from "../../diagnostics/words.js";
import { LIMITS } from "../limits.js";
import { placeOf, type Statement } from "../source/statement.js";
import type { Span } from "../syntax/shape-lexer.js";
import { Evaluator } from "./evaluate.js";
import type { Frame, SetType } from "./frame.js";
import type { Environment } from "./variables.js";

export type Conditional = (statement: Statement, frame: Frame, environment: Environment) => void;

/** A fault after which the expansion in hand, and those that called it, cannot go on. */
export class Runaway extends Fault {}

function requireOperand(statement: Statement): string {
  if (statement.operand === "") throw new Fault(placeOf(statement), `${statement.operation} needs an operand`);
  return statement.operand;
}

function declaration(operation: string): Conditional {
  return (statement, frame, environment) => {
    requireOperand(statement);
    environment.declare(statement, frame, operation);
  };
}

/** A symbol that was not declared is local. Further operands set the elements that follow. */
function assignment(type: SetType): Conditional {
  return (statement, frame, environment) => {
    const { values } = environment.parsers;
    const target = statement.name[0] === "&" ? values.parse(statement.name, statement, "name") : undefined;
    const node = target?.tree[0];
    if (target?.tree.length !== 1 || node?.kind !== "variable") {
      throw new Fault(placeOf(statement, "name"), `SET${type} needs a variable symbol as its name`);
    }
    const name = target.names[node.from];
    const naming = new Evaluator(environment, frame, statement, target, "name");
    let symbol = environment.setSymbol(name, frame);
    if (symbol === undefined) {
      if (environment.isReadOnly(name, frame))
        throw naming.fault(node, `${name} is a parameter or a system variable symbol, and cannot be set`);
      symbol = { type, isArray: node.subscripts.length > 0, values: [] };
      frame.symbols.set(name, symbol);
    }
    if (symbol.type !== type) throw naming.fault(node, `${name} is a SET${symbol.type} symbol`);
    const index = naming.element(symbol, node);
    const parsed = values.parse(requireOperand(statement), statement);
    const { tree } = parsed;
    const evaluator = new Evaluator(environment, frame, statement, parsed);
    if (tree.length > 1 && !symbol.isArray)
      throw evaluator.fault(tree[1], `${name} is not an array, and takes one value`);
    for (let i = 0; i < tree.length; i++) {
      const formula = tree[i];
      symbol.values[index + i] =
        type === "C"
          ? evaluator.text(formula)
          : type === "A"
            ? evaluator.number(formula)
            : Number(evaluator.truth(formula));
    }
  };
}

function jump(
  target: Span,
  name: string,
  evaluator: Evaluator,
  statement: Statement,
  frame: Frame,
  { program }: Environment,
): void {
  const { names } = frame.block;
  const index = names.get(name);
  if (index === undefined) {
    const where = frame.expansion ? "this macro" : "the open code";
    throw evaluator.fault(target, `there is no ${name} in ${where}`, ...program.problems.suggest(name, names.keys()));
  }
  if (--frame.branchesLeft < 0) {
    const note = {
      message: `the count starts at ${grouped(LIMITS.branches)}; if the loop is meant, raise it with ACTR`,
    };
    throw new Runaway(placeOf(statement), "too many AIF and AGO branches: the ACTR count has run out", note);
  }
  frame.next = index;
}

const AIF: Conditional = (statement, frame, environment) => {
  const parsed = environment.parsers.branches.parse(requireOperand(statement), statement);
  const { tree } = parsed;
  const evaluator = new Evaluator(environment, frame, statement, parsed);
  const taken = tree.find(({ condition, target }) => {
    if (condition === null) throw evaluator.fault(target, "AIF needs a condition in parentheses before this");
    return evaluator.truth(condition);
  });
  if (taken) jump(taken.target, parsed.names[taken.target.from], evaluator, statement, frame, environment);
};

/** `AGO .A`, or `AGO (&N).A,.B,.C`, which goes on if there is no such choice. */
const AGO: Conditional = (statement, frame, environment) => {
  const parsed = environment.parsers.branches.parse(requireOperand(statement), statement);
  const { tree } = parsed;
  const evaluator = new Evaluator(environment, frame, statement, parsed);
  const [{ condition }] = tree;
  if (tree.some((branch, i) => i > 0 && (branch.condition !== null || condition === null))) {
    throw new Fault(
      placeOf(statement, "operand"),
      "AGO takes one sequence symbol, or a number in parentheses and several",
    );
  }
  const taken = tree[condition === null ? 0 : evaluator.number(condition) - 1];
  if (taken) jump(taken.target, parsed.names[taken.target.from], evaluator, statement, frame, environment);
};

const ACTR: Conditional = (statement, frame, environment) => {
  const parsed = environment.parsers.values.parse(requireOperand(statement), statement);
  const { tree } = parsed;
  frame.branchesLeft = new Evaluator(environment, frame, statement, parsed).number(tree[0]);
};

const leave: Conditional = (statement, frame) => {
  if (frame.expansion === undefined)
    throw new Fault(placeOf(statement), `${statement.operation} belongs in a macro definition`);
  frame.next = frame.block.statements.length;
};

export function conditionals(): Map<string, Conditional> {
  const table = new Map(
    Object.entries({ AIF, AIFB: AIF, AGO, AGOB: AGO, ACTR, ANOP: () => {}, MEXIT: leave, MEND: leave }),
  );
  for (const type of ["A", "B", "C"] as const) {
    table.set(`SET${type}`, assignment(type));
    for (const scope of ["LCL", "GBL"]) table.set(scope + type, declaration(scope + type));
  }
  return table;
}

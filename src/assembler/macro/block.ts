// A run of statements that conditional assembly moves about in: the open code, or the body of a macro.
import { Fault } from "../../diagnostics/report.js";
import type { Problems } from "../problems.js";
import { divide } from "../source/fields.js";
import { placeOf, type Statement } from "../source/statement.js";

const DECLARATION = /^(?:LCL|GBL)[ABC]$/;

export class Block {
  readonly statements: readonly Statement[];
  readonly #problems: Problems;
  #names: Map<string, number> | undefined;
  #declarations: Map<string, Statement> | undefined;

  constructor(statements: readonly Statement[], problems: Problems) {
    this.statements = statements;
    this.#problems = problems;
  }

  /** The index of the MEND that goes with the MACRO at `start`; or past the end, if there is none. */
  endOfDefinition(start: number): number {
    let index = start;
    for (let depth = 0; index < this.statements.length; index++) {
      const { operation } = this.statements[index];
      if (operation === "MACRO") depth++;
      else if (operation === "MEND" && --depth === 0) break;
    }
    return index;
  }

  /** The index of the first statement with each name, whether a symbol, an external name or a sequence symbol. */
  get names(): ReadonlyMap<string, number> {
    if (this.#names !== undefined) return this.#names;
    const names = new Map<string, number>();
    this.#forEachOwn((statement, index) => {
      const { name, operation, operand } = statement;
      const first = names.get(name);
      if (first === undefined && name !== "" && operation !== "") {
        names.set(name, index);
      } else if (first !== undefined && name[0] === ".") {
        const note = { message: "it was first defined here", at: placeOf(this.statements[first], "name") };
        this.#problems.add(statement, new Fault(placeOf(statement, "name"), `${name} is already defined`, note));
      }
      if (operation !== "EXTRN" && operation !== "WXTRN") return;
      for (const external of operand.toUpperCase().split(",")) if (!names.has(external)) names.set(external, index);
    });
    this.#names = names;
    return names;
  }

  /** A declaration holds for the whole block, even if a branch passes over it. */
  declarationOf(variable: string): Statement | undefined {
    if (this.#declarations === undefined) {
      const declarations = new Map<string, Statement>();
      this.#forEachOwn((statement) => {
        if (!DECLARATION.test(statement.operation)) return;
        for (const part of divide(statement.operand.toUpperCase()).parts) {
          const [name] = part.split("(");
          if (!declarations.has(name)) declarations.set(name, statement);
        }
      });
      this.#declarations = declarations;
    }
    return this.#declarations.get(variable);
  }

  /** Leaves out the macro definitions within the block. */
  #forEachOwn(visit: (statement: Statement, index: number) => void): void {
    for (let index = 0; index < this.statements.length; index++) {
      const statement = this.statements[index];
      visit(statement, index);
      if (statement.operation === "MACRO") index = this.endOfDefinition(index);
    }
  }
}

// Variable symbols: parameters, SET symbols and the system's own.
import { printDate } from "../../codes/date.js";
import { Fault } from "../../diagnostics/report.js";
import type { Operations } from "../operations.js";
import type { Program } from "../program.js";
import type { Statement } from "../source/statement.js";
import { FormulaParser, PARSERS, placeOfSpan } from "../syntax/parser.js";
import type { Frame, SetSymbol, SetType } from "./frame.js";

const SYSTEM_VARIABLES = ["&SYSNDX", "&SYSECT", "&SYSLIST", "&SYSDATE", "&SYSTIME", "&SYSPARM"];

/** What all the expansions of one program share. */
export class Environment {
  readonly program: Program;
  readonly operations: Operations;
  readonly parsers = {
    model: new FormulaParser(PARSERS.model),
    values: new FormulaParser(PARSERS.values),
    branches: new FormulaParser(PARSERS.branches),
  };
  /** Taken since the open code last reached a new statement. Long formulas and long values count for several. */
  steps = 0;
  readonly #globals = new Map<string, SetSymbol>();
  readonly #date: Date;
  readonly #sysparm: string;

  constructor(program: Program, operations: Operations, date: Date, sysparm: string) {
    this.program = program;
    this.operations = operations;
    this.#date = date;
    this.#sysparm = sysparm;
  }

  systemVariable(name: string, { expansion }: Frame): string | undefined {
    switch (name) {
      case "&SYSNDX":
        return expansion && String(expansion.number).padStart(4, "0");
      case "&SYSECT":
        return expansion?.section ?? this.program.current?.name ?? "";
      case "&SYSDATE":
        return printDate(this.#date);
      case "&SYSTIME":
        return this.#date.toISOString().slice(11, 16).replace(":", ".");
      case "&SYSPARM":
        return this.#sysparm;
      default:
        return undefined;
    }
  }

  /** The SET symbol, if the frame has declared it or holds a declaration that was passed over. */
  setSymbol(name: string, frame: Frame): SetSymbol | undefined {
    const known = frame.symbols.get(name);
    const declaration = known ? undefined : frame.block.declarationOf(name);
    if (declaration === undefined) return known;
    this.declare(declaration, frame);
    return frame.symbols.get(name);
  }

  /** Acts on LCLA, GBLC and the like. Meeting a declaration again changes nothing. */
  declare(statement: Statement, frame: Frame, operation: string = statement.operation): void {
    const { tree, words, names } = this.parsers.values.parse(statement.operand, statement);
    const type = operation[3] as SetType;
    const isGlobal = operation[0] === "G";
    for (const node of tree) {
      const refusal = (message: string): Fault => new Fault(placeOfSpan(statement, words, node), message);
      if (node.kind !== "variable" || node.subscripts.length > 1)
        throw refusal("expected a variable symbol, or one with a dimension");
      const name = names[node.from];
      const isArray = node.subscripts.length > 0;
      if (this.isReadOnly(name, frame)) throw refusal(`${name} is a parameter or a system variable symbol`);
      const own = frame.symbols.get(name);
      const symbol = own ?? (isGlobal ? this.#globals.get(name) : undefined) ?? { type, isArray, values: [] };
      frame.symbols.set(name, symbol);
      if (isGlobal && own === undefined) this.#globals.set(name, symbol);
      if (symbol.type !== type || symbol.isArray !== isArray || isGlobal !== (this.#globals.get(name) === symbol)) {
        const scope = this.#globals.get(name) === symbol ? "global" : "local";
        throw refusal(`${name} is already a ${scope} SET${symbol.type} ${symbol.isArray ? "array" : "symbol"}`);
      }
    }
  }

  isReadOnly(name: string, { expansion }: Frame): boolean {
    return expansion?.macro.parameters.has(name) || (name.startsWith("&SYS") && SYSTEM_VARIABLES.includes(name));
  }

  namesIn(frame: Frame): string[] {
    return [...frame.symbols.keys(), ...(frame.expansion?.macro.parameters.keys() ?? []), ...SYSTEM_VARIABLES];
  }
}

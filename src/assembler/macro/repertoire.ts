// What each operation code means at this point of the program. Definitions and OPSYN change it.
import { Fault } from "../../diagnostics/report.js";
import type { Operations } from "../operations.js";
import { Consequence } from "../problems.js";
import type { Operation } from "../program.js";
import type { Source } from "../source/body.js";
import { placeOf, type Statement } from "../source/statement.js";
import { checkSymbol } from "../symbols.js";
import { Block } from "./block.js";
import { type Conditional, conditionals } from "./conditional.js";
import { type Macro, readDefinition } from "./definition.js";

type Meaning =
  | { readonly kind: "operation"; readonly act: Operation }
  | { readonly kind: "conditional"; readonly act: Conditional }
  | { readonly kind: "macro"; readonly act: Macro }
  | { readonly kind: "MACRO" | "COPY" | "OPSYN" | "removed" | "faulty"; readonly act: undefined };

export class Repertoire {
  readonly #meanings = new Map<string, Meaning>();
  readonly #operations: Operations;
  readonly #source: Source;

  constructor(operations: Operations, source: Source) {
    this.#operations = operations;
    this.#source = source;
    for (const [name, act] of conditionals()) this.#meanings.set(name, { kind: "conditional", act });
    for (const kind of ["MACRO", "COPY", "OPSYN"] as const) this.#meanings.set(kind, { kind, act: undefined });
  }

  /** Without looking in the libraries. */
  known(name: string): Meaning | undefined {
    const meaning = this.#meanings.get(name);
    const act = meaning ? undefined : this.#operations.find(name);
    if (act === undefined) return meaning;
    this.#meanings.set(name, { kind: "operation", act });
    return this.#meanings.get(name);
  }

  /** Throws if the name means nothing. */
  require(name: string, statement: Statement): Meaning {
    const meaning = this.known(name) ?? this.#fromLibrary(name, statement);
    if (meaning?.kind === "faulty") throw new Consequence();
    if (meaning?.kind === "removed") throw new Fault(placeOf(statement), `OPSYN has removed ${name}`);
    if (meaning !== undefined) return meaning;
    if (name !== statement.operation)
      throw new Fault(placeOf(statement, "operand"), `${name} is not an instruction or a macro`);
    throw this.#operations.unknown(statement, this.#meanings.keys(), this.#source.problems);
  }

  define(macro: Macro): void {
    this.#meanings.set(macro.prototype.operation, { kind: "macro", act: macro });
  }

  /** OPSYN. Without an operand, it removes the operation. */
  rename(statement: Statement): void {
    const { name, operand } = statement;
    if (name === "") throw new Fault(placeOf(statement), "OPSYN needs a name");
    checkSymbol(name, statement, "name");
    const removed = /^,?$/.test(operand);
    this.#meanings.set(
      name,
      removed ? { kind: "removed", act: undefined } : this.require(operand.toUpperCase(), statement),
    );
  }

  #fromLibrary(name: string, call: Statement): Meaning | undefined {
    const statements = this.#source.readMember(name);
    if (statements === undefined) return undefined;
    this.#meanings.set(name, { kind: "faulty", act: undefined });
    const { problems } = this.#source;
    const block = new Block(statements, problems);
    const start = statements.findIndex(({ operation }) => operation === "MACRO");
    if (start < 0) {
      const file = statements[0]?.file.name ?? `the member ${name}`;
      throw new Fault(placeOf(call), `${name} is not an instruction, and ${file} holds no macro definition`);
    }
    const act = readDefinition(block, start, block.endOfDefinition(start), true, problems);
    this.#meanings.set(name, { kind: "macro", act });
    return this.#meanings.get(name);
  }
}

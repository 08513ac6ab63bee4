// The diagnostics of one program. The passes find them out of order; they are told in the order of the source.
import { type Diagnostic, Fault, type Note, type Place } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { counted, grouped } from "../diagnostics/words.js";
import { LIMITS } from "./limits.js";
import { placeOf, type Statement } from "./source/statement.js";

/** Abandons a statement whose trouble comes from an error that was reported elsewhere. */
export class Consequence extends Error {}

/** A limit was met, and the assembly goes no further. */
export class Halt extends Error {
  readonly statement: Statement;
  readonly fault: Fault;

  constructor(statement: Statement, at: Place | undefined, message: string, ...notes: Note[]) {
    super(message);
    this.statement = statement;
    this.fault = new Fault(at, message, ...notes);
  }
}

interface Problem {
  readonly statement: Statement;
  readonly diagnostic: Diagnostic;
}

const CALLS_SHOWN_AT_EACH_END = 4;
const MOST_SUGGESTIONS = 200;

export class Problems {
  hasErrors = false;
  readonly #problems: Problem[] = [];
  readonly #told = new Set<string>();
  readonly #condemned = new Map<Statement, Fault>();
  #suggestions = 0;
  #last: Problem | undefined;

  /** Records what a statement's work threw, if that is a fault of the source. */
  add(statement: Statement, thrown: unknown): void {
    if (thrown instanceof Consequence) return;
    if (!(thrown instanceof Fault)) throw thrown;
    this.#record(statement, thrown.diagnostic);
  }

  /** Marks a statement as unreadable. That is all there is to say of it, and only if it is ever reached. */
  condemn(statement: Statement, fault: Fault): void {
    if (!this.#condemned.has(statement)) this.#condemned.set(statement, fault);
  }

  reach(statement: Statement): void {
    const fault = this.#condemned.size > 0 ? this.#condemned.get(statement) : undefined;
    if (fault !== undefined) this.#tell(statement, fault.diagnostic);
  }

  warn(statement: Statement, at: Place, message: string, ...notes: Note[]): void {
    this.#record(statement, { severity: "warning", at, message, notes });
  }

  halt({ statement, fault }: Halt): void {
    this.hasErrors = true;
    this.#last = { statement, diagnostic: withOrigin(statement, fault.diagnostic) };
  }

  /** A search for a near spelling is slow, so a flood of errors gets few. */
  suggest(word: string, known: Iterable<string>): Note[] {
    return this.#suggestions++ < MOST_SUGGESTIONS ? didYouMean(word, known) : [];
  }

  inOrder(): Problem[] {
    return this.#problems.toSorted((a, b) => a.statement.ordinal - b.statement.ordinal).concat(this.#last ?? []);
  }

  #record(statement: Statement, diagnostic: Diagnostic): void {
    if (!this.#condemned.has(statement.origin?.model ?? statement)) this.#tell(statement, diagnostic);
  }

  #tell(statement: Statement, diagnostic: Diagnostic): void {
    // A loop may meet one fault many times.
    const { at, message, severity } = diagnostic;
    const key = `${statement.ordinal} ${at?.file} ${at?.line} ${at?.column} ${message}`;
    if (this.#told.has(key)) return;
    if (this.#problems.length >= LIMITS.diagnostics) {
      if (severity === "warning") return;
      if (this.hasErrors) throw new Halt(statement, at, `gave up after ${grouped(LIMITS.diagnostics)} messages`);
    }
    this.#told.add(key);
    this.hasErrors ||= severity === "error";
    this.#problems.push({ statement, diagnostic: withOrigin(statement, diagnostic) });
  }
}

/** Adds what a model statement became, and the chain of calls that led to it. */
function withOrigin(statement: Statement, diagnostic: Diagnostic): Diagnostic {
  const { origin, name, operation, operand } = statement;
  if (origin === undefined) return diagnostic;
  const { model } = origin;
  const changed = name !== model.name || operation !== model.operation || operand !== model.operand;
  const text = `${name} ${operation} ${operand.length > 120 ? `${operand.slice(0, 120)}…` : operand}`.trim();
  const calls: Statement[] = [];
  for (let call = origin.call; call !== undefined; call = call.origin?.call) calls.push(call);
  // If the macro is from a library, the user's own line comes first.
  const outer = calls.at(-1)?.file === statement.file ? undefined : calls.pop();
  const note = (call: Statement): Note => ({ message: `in this call of ${call.operation}`, at: placeOf(call) });
  const hidden = calls.length - 2 * CALLS_SHOWN_AT_EACH_END;
  const chain =
    hidden <= 1
      ? calls.map(note)
      : [
          ...calls.slice(0, CALLS_SHOWN_AT_EACH_END).map(note),
          { message: `within ${counted(hidden, "more call")}` },
          ...calls.slice(-CALLS_SHOWN_AT_EACH_END).map(note),
        ];
  const became = changed ? [{ message: `the statement became: ${text}` }] : [];
  if (outer === undefined) return { ...diagnostic, notes: [...diagnostic.notes, ...became, ...chain] };
  const source = { message: "it comes from this model statement", at: diagnostic.at };
  return { ...diagnostic, at: placeOf(outer), notes: [...diagnostic.notes, source, ...became, ...chain] };
}

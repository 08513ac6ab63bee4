// The first pass. It walks the open code and the macros that it calls, and has each statement that results define its
// symbols and take its storage. So conditional assembly can ask about everything that came before.
import { Fault, PROGRESS_INTERVAL, type Report } from "../diagnostics/report.js";
import { grouped } from "../diagnostics/words.js";
import { Foresight } from "./foresight.js";
import { LIMITS } from "./limits.js";
import { Block } from "./macro/block.js";
import { Runaway } from "./macro/conditional.js";
import { bindArguments, type Macro, readDefinition, type WrittenOperand, writtenOperands } from "./macro/definition.js";
import { Evaluator } from "./macro/evaluate.js";
import { Frame } from "./macro/frame.js";
import { Repertoire } from "./macro/repertoire.js";
import type { Environment } from "./macro/variables.js";
import { Halt } from "./problems.js";
import type { Program } from "./program.js";
import type { Source } from "./source/body.js";
import { operandEnd } from "./source/fields.js";
import { type FieldName, generated, isComment, placeOf, type Statement, SYMBOL } from "./source/statement.js";

const STEPS_PER_FAULT = 100;

/** A model statement as it stands, but with the call that it belongs to. */
function unchanged(model: Statement, { expansion }: Frame): Statement {
  return expansion ? generated(model, expansion.call) : model;
}

export class FirstPass {
  readonly foresight: Foresight;
  readonly #environment: Environment;
  readonly #program: Program;
  readonly #source: Source;
  readonly #repertoire: Repertoire;
  readonly #frames: Frame[];
  readonly #calls = new Map<Statement, readonly WrittenOperand[]>();
  #expansions = 0;
  /** Generated since the open code last reached a new statement. */
  #cards = 0;
  /** The statement in hand, as far as its variable symbols have been replaced. */
  #current: Statement | undefined;

  constructor(statements: readonly Statement[], environment: Environment, source: Source) {
    this.#environment = environment;
    this.#program = environment.program;
    this.#source = source;
    this.#repertoire = new Repertoire(environment.operations, source);
    const openCode = new Block(statements, source.problems);
    this.#frames = [new Frame(openCode)];
    this.foresight = new Foresight(this.#program, (name) => statements[openCode.names.get(name) ?? -1]);
  }

  run(report: Report): void {
    const frames = this.#frames;
    const [openCode] = frames;
    let reached = 0;
    this.#program.foresight = this.foresight;
    for (let count = 1; frames.length > 0 && !this.#program.ended; count++) {
      const frame = frames[frames.length - 1];
      if (frame.next >= frame.block.statements.length) {
        frames.pop();
        continue;
      }
      const model = frame.block.statements[frame.next++];
      if (openCode.next > reached) {
        reached = openCode.next;
        this.#environment.steps = this.#cards = 0;
      }
      if (count % PROGRESS_INTERVAL === 0) report.progress("assembling", reached, openCode.block.statements.length);
      this.#current = undefined;
      try {
        this.#step(model, frame);
      } catch (thrown) {
        this.#recover(thrown, model, frame);
      }
    }
    this.#program.foresight = undefined;
    this.#noteUnread(openCode);
  }

  #noteUnread({ block, next }: Frame): void {
    const unread = block.statements.slice(next).find(({ operation }) => operation !== "" && operation !== "END");
    if (unread === undefined) return;
    this.#program.problems.warn(unread, placeOf(unread), "this comes after a generated END, and is not assembled");
  }

  #step(model: Statement, frame: Frame): void {
    if (++this.#environment.steps > LIMITS.steps) {
      throw this.#halt(model, frame, `takes more than the limit of ${grouped(LIMITS.steps)} steps`);
    }
    this.#program.problems.reach(model);
    if (isComment(model)) {
      if (!frame.expansion || model.name === "*") this.#list(model, frame);
      return;
    }
    const operation = model.hasVariables ? this.#word(model, frame, "operation", model.operation) : model.operation;
    const known = this.#repertoire.known(operation);
    if (known?.kind === "conditional") {
      if (!frame.expansion) this.#list(model, frame);
      known.act(model, frame, this.#environment);
      return;
    }
    const name = model.hasVariables ? this.#word(model, frame, "name", model.name) : model.name;
    const meaning = known?.act
      ? known
      : this.#repertoire.require(operation, this.#generate(model, frame, name, operation));
    if (meaning.kind === "macro") {
      this.#call(meaning.act, model, frame, name, operation);
    } else if (meaning.kind === "MACRO") {
      this.#define(frame);
    } else if (meaning.kind === "COPY") {
      this.#noteCopy(model, frame);
    } else {
      const operand = model.hasVariables ? this.#operand(model, frame) : model.operand;
      const item = this.#program.addItem(this.#generate(model, frame, name, operation, operand));
      if (meaning.kind === "operation") meaning.act(item, this.#program);
      else this.#repertoire.rename(item.statement);
    }
  }

  /** The member was brought in as the source was read. */
  #noteCopy(model: Statement, frame: Frame): void {
    this.#list(model, frame);
    if (model.operation !== "COPY") throw new Fault(placeOf(model), "COPY must be written out, not generated");
    const failure = this.#source.failedCopies.get(model);
    if (failure) throw failure;
  }

  #word(model: Statement, frame: Frame, field: FieldName, text: string): string {
    return text.includes("&") ? this.#substitute(model, frame, field, text).trim().toUpperCase() : text;
  }

  /** After substitution, the first blank outside a string still ends the operands, though not a message. */
  #operand(model: Statement, frame: Frame): string {
    if (!model.operand.includes("&") || model.operation === "REPRO") return model.operand;
    const text = this.#substitute(model, frame, "operand", model.operand).trimStart();
    return model.operation === "MNOTE" ? text : text.slice(0, operandEnd(text));
  }

  #substitute(model: Statement, frame: Frame, field: FieldName, text: string, offset = 0): string {
    const parsed = this.#environment.parsers.model.parse(text, model, field, offset);
    return new Evaluator(this.#environment, frame, model, parsed, field, offset).text(parsed.tree);
  }

  #generate(
    model: Statement,
    frame: Frame,
    name: string,
    operation: string,
    operand: string = model.operand,
  ): Statement {
    const same = !frame.expansion && name === model.name && operation === model.operation && operand === model.operand;
    this.#current = same ? model : generated(model, frame.expansion?.call, name, operation, operand);
    this.#cards += 1 + (operand.length >> 6);
    if (this.#cards <= LIMITS.generatedCards) return this.#current;
    throw this.#halt(model, frame, `generates more than the limit of ${grouped(LIMITS.generatedCards)} cards`);
  }

  /** Gives the listing a statement that assembles nothing. */
  #list(model: Statement, frame: Frame): void {
    if (!this.#program.annotations) return;
    this.#current = unchanged(model, frame);
    this.#program.addItem(this.#current).section = undefined;
  }

  /** The operands are told apart before substitution, so a comma in a variable's value divides nothing. */
  #call(macro: Macro, model: Statement, frame: Frame, name: string, operation: string): void {
    const program = this.#program;
    let written = frame.expansion && this.#calls.get(model);
    if (written === undefined) {
      written = writtenOperands(model);
      if (frame.expansion) this.#calls.set(model, written);
    }
    const values = written.map(({ value, offset }) =>
      value.includes("&") ? this.#substitute(model, frame, "operand", value, offset) : value,
    );
    const operand = model.operand.includes("&")
      ? written.map(({ keyword }, i) => (keyword ? `${keyword}=${values[i]}` : values[i])).join(",")
      : model.operand;
    const call = this.#generate(model, frame, name, operation, operand);
    if (program.annotations && !frame.expansion) program.addItem(call);
    if (this.#frames.length > LIMITS.macroDepth) {
      throw new Runaway(placeOf(call), `macro calls are nested deeper than the limit of ${grouped(LIMITS.macroDepth)}`);
    }
    const { list, keywords } = bindArguments(macro, call, written, values, program.problems);
    const section = program.current?.name ?? "";
    this.#frames.push(new Frame(macro.body, { macro, call, list, keywords, number: ++this.#expansions, section }));
  }

  #define(frame: Frame): void {
    const { block } = frame;
    const start = frame.next - 1;
    const end = block.endOfDefinition(start);
    frame.next = end + 1;
    this.#environment.steps += end - start;
    if (!frame.expansion) for (const statement of block.statements.slice(start, end + 1)) this.#list(statement, frame);
    this.#current = undefined;
    this.#repertoire.define(readDefinition(block, start, end, false, this.#program.problems));
  }

  #halt(model: Statement, frame: Frame, excess: string): Halt {
    const statement = unchanged(model, frame);
    return new Halt(statement, placeOf(model), `the ${frame.expansion ? "expansion" : "loop"} ${excess}`);
  }

  #recover(thrown: unknown, model: Statement, frame: Frame): void {
    const program = this.#program;
    const statement = this.#current ?? unchanged(model, frame);
    if (thrown instanceof Runaway && !frame.expansion) {
      const { at, message, notes } = thrown.diagnostic;
      throw new Halt(statement, at, message, ...notes);
    }
    program.problems.add(statement, thrown);
    this.#environment.steps += STEPS_PER_FAULT;
    if (thrown instanceof Runaway) this.#frames.length = 1;
    const last = program.items[program.items.length - 1];
    const item = last?.statement === statement ? last : program.addItem(statement);
    // The name counts as defined, so that its uses are not reported as well.
    const { name } = statement;
    if (SYMBOL.test(name) && !program.symbols.entries.has(name)) program.symbols.define(name, item, undefined, "U");
  }
}

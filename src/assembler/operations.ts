// The operation codes of a model: its machine instructions, and the assembler instructions.
import { Fault, type Note } from "../diagnostics/report.js";
import { listed } from "../diagnostics/words.js";
import type { Instruction } from "../isa/formats.js";
import { SYSTEM_360_ONLY } from "../isa/large-set.js";
import { laterMachine } from "../isa/later-sets.js";
import { MODELS, type Model } from "../isa/models.js";
import { DROP, USING } from "./directives/bases.js";
import { EQU } from "./directives/equates.js";
import { EJECT, MNOTE, POP, PRINT, PUNCH, PUSH, REPRO, SPACE, TITLE } from "./directives/output.js";
import { COM, CSECT, DSECT, END, ENTRY, EXTRN, START, WXTRN, XFR } from "./directives/sections.js";
import { CCW, CNOP, DC, DS, LTORG, ORG } from "./directives/storage.js";
import { machineInstruction } from "./instructions.js";
import type { Problems } from "./problems.js";
import type { Operation } from "./program.js";
import { placeOf, type Statement } from "./source/statement.js";

/** Acted on as the source is read. */
const alreadyDone: Operation = () => {};

const NAMED = { CCW, CNOP, COM, CSECT, DC, DS, DSECT, EQU, LTORG, ORG, START, TITLE };
// biome-ignore format: a list
const UNNAMED = {
  DROP, EJECT, END, ENTRY, EXTRN, MNOTE, POP, PRINT, PUNCH, PUSH, REPRO, SPACE, USING, WXTRN, XFR,
  ICTL: alreadyDone, ISEQ: alreadyDone,
};
const LARGE_MODELS_ONLY = ["CCW", "CNOP"];

function withoutName(operation: Operation): Operation {
  return (item, program) => {
    const { statement } = item;
    if (statement.name !== "" && statement.name[0] !== ".") {
      const message = `${statement.operation} takes no name, so ${statement.name} is not defined`;
      program.problems.warn(statement, placeOf(statement, "name"), message);
    }
    operation(item, program);
  };
}

const instructionsOf = (model: Model): Instruction[] => [...model.instructions, ...model.extendedBranches];

export class Operations {
  readonly #model: Model;
  readonly #instructions = new Map<string, Instruction>();
  readonly #operations = new Map<string, Operation>(Object.entries(NAMED));

  constructor(model: Model, ibm: boolean) {
    this.#model = model;
    const large = model.processor === "large";
    for (const each of instructionsOf(model).concat(ibm && large ? SYSTEM_360_ONLY : [])) {
      this.#instructions.set(each.mnemonic, each);
    }
    for (const [name, operation] of Object.entries(UNNAMED)) this.#operations.set(name, withoutName(operation));
    for (const name of large ? [] : LARGE_MODELS_ONLY) this.#operations.delete(name);
  }

  lengthOf(name: string): number | undefined {
    return this.#instructions.get(name)?.length;
  }

  find(name: string): Operation | undefined {
    const known = this.#operations.get(name);
    const instruction = known ? undefined : this.#instructions.get(name);
    if (instruction === undefined) return known;
    const operation = machineInstruction(instruction);
    this.#operations.set(name, operation);
    return operation;
  }

  /** Says why a statement's operation is none of these, nor a macro. */
  unknown(statement: Statement, macros: Iterable<string>, problems: Problems): Fault {
    const { name, operation } = statement;
    const plainReason = notAStatement(statement) ?? foreignOperation(statement, this.#model);
    if (plainReason) return plainReason;
    const notes: Note[] = this.find(name)
      ? [{ message: `${name} is taken as a name because it begins in column 1; put a blank before it` }]
      : problems.suggest(operation, [...this.#instructions.keys(), ...this.#operations.keys(), ...macros]);
    if (operation === "") {
      return new Fault(placeOf(statement, "name"), "the statement has a name but no operation", ...notes);
    }
    if (notes.length === 0) notes.push({ message: "if it is a macro, -I names a folder to look in" });
    return new Fault(placeOf(statement), `${operation} is not an instruction or a macro`, ...notes);
  }
}

function notAStatement(statement: Statement): Fault | undefined {
  const field = statement.name === "" ? "operation" : "name";
  const [word, at] = [statement[field], placeOf(statement, field)];
  if (statement.name.startsWith("//")) return new Fault(at, "this is a job control card, not a statement");
  return /^[*;]|^#$/.test(word) ? new Fault(at, "a comment begins with * in column 1") : undefined;
}

/** An operation of another model, or of IBM's machines. */
function foreignOperation(statement: Statement, model: Model): Fault | undefined {
  const { operation } = statement;
  const at = placeOf(statement);
  const isIt = ({ mnemonic }: Instruction): boolean => mnemonic === operation;
  const owners = Object.values(MODELS).filter(
    (each) => instructionsOf(each).some(isIt) || (each.processor === "large" && LARGE_MODELS_ONLY.includes(operation)),
  );
  if (owners.length > 0) {
    const others = `${listed(owners.map(({ name }) => name))} ${owners.length > 1 ? "have" : "has"}`;
    const message = `the ${model.name} has no ${operation} instruction; the ${others} it`;
    return new Fault(at, message, { message: "--model chooses the machine" });
  }
  if (SYSTEM_360_ONLY.some(isIt)) {
    const note = { message: "--ibm assembles it, for IBM's machine" };
    return new Fault(at, `the Spectra 70 lacks ${operation}, an instruction of the IBM System/360`, note);
  }
  if (operation === "DXD" || operation === "CXD") {
    return new Fault(at, `there is no ${operation}: the Spectra's object cards cannot express external dummy sections`);
  }
  const later = laterMachine(operation);
  return later ? new Fault(at, `the Spectra 70 lacks ${operation}, an instruction of ${later}`) : undefined;
}

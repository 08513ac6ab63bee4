// From lines to statements: card columns, continuation, comments, and the three fields.
import { Fault } from "../../diagnostics/report.js";
import { grouped } from "../../diagnostics/words.js";
import { LIMITS } from "../limits.js";
import type { Problems } from "../problems.js";
import { anyUncardlike, cardImage, isSequenceField, keepsColumns, UNCARDLIKE } from "./card-image.js";
import { operandEnd } from "./fields.js";
import { type Joint, placeAt, type SourceFile, type Statement } from "./statement.js";

/** As ICTL gives them, counted from 1. Without a continue column, no statement is continued. */
export interface Columns {
  readonly begin: number;
  readonly end: number;
  readonly resume?: number;
}

export const STANDARD_COLUMNS: Columns = { begin: 1, end: 71, resume: 16 };

export interface ReaderContext {
  readonly problems: Problems;
  nextOrdinal(): number;
  /** True of the machine and assembler instructions. */
  isOperation(word: string): boolean;
}

interface Spelling {
  readonly operation: string;
  /** Its operands may hold blanks. */
  readonly conditional: boolean;
}

const CONDITIONAL = /^(?:AIFB?|AGOB?|SET[ABC])$/;
// A remark that would carry on an expression or a list, but for the blank before it.
const MORE_OPERANDS = /^(?:(?:[-+] [\w$#@&']+|[*/] \d+)(?=[,(]| ?$| [-+*/ ])|,[^ ]+)/;
// How far past the continue column a sloppy continuation of the operands may begin.
const SLACK = 8;

const isBlank = (text: string): boolean => text.trim() === "";

function wordEnd(text: string, from: number): number {
  const end = text.indexOf(" ", from);
  return end < 0 ? text.length : end;
}

function blanksEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && text.charCodeAt(end) === 0x20) end++;
  return end;
}

type Draft = { -readonly [Key in keyof Statement]: Statement[Key] };

export class Reader {
  readonly file: SourceFile;
  columns: Columns = STANDARD_COLUMNS;
  /** The index of the next line. */
  position = 0;
  readonly #context: ReaderContext;
  readonly #untidy: boolean;
  /** Statements share one string for an operation, which makes the look-ups that follow quick. */
  readonly #spellings = new Map<string, Spelling>();
  /** The last column of the card in hand that belongs to its statement. */
  #end = 0;

  constructor(file: SourceFile, context: ReaderContext) {
    this.file = file;
    this.#context = context;
    this.#untidy = anyUncardlike(file.lines);
  }

  next(): Statement | undefined {
    if (this.position >= this.file.lines.length) return undefined;
    const line = this.position;
    const card = this.#take();
    const text = card.length > this.#end ? card.slice(0, this.#end) : card;
    const begin = Math.min(this.columns.begin - 1, text.length);
    const comment = text.startsWith("*", begin) ? "*" : text.startsWith(".*", begin) ? ".*" : undefined;
    const nameEnd = comment ? begin + comment.length : wordEnd(text, begin);
    const operationAt = comment ? nameEnd : blanksEnd(text, nameEnd);
    const operationEnd = comment ? nameEnd : wordEnd(text, operationAt);
    const operandAt = comment ? nameEnd : blanksEnd(text, operationEnd);
    const { operation, conditional } = this.#spelling(text.slice(operationAt, operationEnd));
    const operand = comment ? "" : text.slice(operandAt, wordEnd(text, operandAt));
    const intricate = conditional || operand.includes("'");
    const statement: Draft = {
      file: this.file,
      line,
      joints: undefined,
      ordinal: this.#context.nextOrdinal(),
      name: nameEnd === begin ? "" : text.slice(begin, nameEnd).toUpperCase(),
      operation,
      operand: intricate ? text.slice(operandAt, operandEnd(text, conditional, operandAt)).trimEnd() : operand,
      operandAt,
      hasVariables: card.includes("&"),
      origin: undefined,
    };
    const remarkAt = operandAt + statement.operand.length + 1;
    if (this.#isMarked(card)) this.#continue(statement, text, conditional);
    else if (remarkAt < text.length && text[remarkAt] !== " ") this.#checkRemark(statement, remarkAt, conditional);
    if (operation === "REPRO") this.#reproduce(statement);
    return statement;
  }

  /** `LA 1,END - START` is sound, but seldom what its author meant. */
  #checkRemark(statement: Statement, remarkAt: number, conditional: boolean): void {
    const { line, operation, operand } = statement;
    const [more] = MORE_OPERANDS.exec(this.file.lines[line].slice(remarkAt, this.#end)) ?? [];
    if (more === undefined || operand.endsWith(",")) return;
    if (!conditional && !this.#context.isOperation(operation)) return;
    const at = placeAt(this.file, line, remarkAt, more.length);
    this.#context.problems.warn(statement, at, "this is taken as a remark, since a blank ends the operands");
  }

  #spelling(text: string): Spelling {
    let spelling = this.#spellings.get(text);
    if (spelling === undefined) {
      const operation = text.toUpperCase();
      spelling = { operation, conditional: CONDITIONAL.test(operation) };
      this.#spellings.set(text, spelling);
    }
    return spelling;
  }

  #take(): string {
    const { lines } = this.file;
    const index = this.position++;
    const line = lines[index];
    this.#end = this.columns.end;
    if (!this.#untidy || !UNCARDLIKE.test(line)) return line;
    const card = cardImage(line);
    lines[index] = card;
    const pushed = card !== line && line.includes("\t") && card.trimEnd().length > this.#end;
    if (pushed && !keepsColumns(card, this.#peek(this.#nextFilled()))) this.#end = card.length;
    return card;
  }

  #peek(index: number): string {
    const line = this.file.lines[index] ?? "";
    return UNCARDLIKE.test(line) ? cardImage(line) : line;
  }

  /** The index of the next line that is not empty. */
  #nextFilled(): number {
    let index = this.position;
    while (index < this.file.lines.length && isBlank(this.file.lines[index])) index++;
    return index;
  }

  #isMarked(card: string): boolean {
    return card.length > this.#end && card[this.#end] !== " " && this.columns.resume !== undefined;
  }

  /** Joins the continuation cards. The operands go on if they reach the end column, or stop at a comma. */
  #continue(statement: Draft, first: string, conditional: boolean): void {
    const resumeAt = (this.columns.resume ?? 0) - 1;
    const joints: Joint[] = [];
    let operand = statement.operation === "" ? "" : first.slice(statement.operandAt);
    let complete = statement.operation === "";
    for (let line = statement.line; ; ) {
      const end = complete ? operand.length : operandEnd(operand, conditional);
      const unbroken: boolean = !complete && end === operand.length && end > 0;
      complete ||= !unbroken && end > 0 && operand[end - 1] !== ",";
      operand = operand.slice(0, end);
      if (!this.#isMarked(this.file.lines[line]) || !this.#findContinuation(statement, line, complete)) break;
      line = this.position;
      const rest = this.#take().slice(resumeAt, this.#end);
      const indent = unbroken ? 0 : rest.length - rest.trimStart().length;
      if (!complete && !unbroken && indent > SLACK) complete = this.#lateOperands(statement, line, rest, operand);
      if (!complete && operand.length > LIMITS.operandLength) complete = this.#tooLong(statement, line);
      joints.push({ line, at: resumeAt + indent, offset: complete ? Number.POSITIVE_INFINITY : operand.length });
      if (!complete) operand += rest.slice(indent);
    }
    statement.operand = operand.trimEnd();
    statement.hasVariables ||= operand.includes("&");
    statement.joints = joints;
  }

  /** Text far to the right is a remark, unless the statement has no operands so far. */
  #lateOperands(statement: Statement, line: number, rest: string, operand: string): boolean {
    if (operand === "") return false;
    if (!isBlank(rest) && operand !== ",") {
      const at = placeAt(this.file, line, this.file.lines[line].search(/\S/));
      const message = `this is taken as a remark: continued operands begin in column ${this.columns.resume}`;
      this.#context.problems.warn(statement, at, message);
    }
    return true;
  }

  #tooLong(statement: Statement, line: number): true {
    const message = `the operands are longer than the limit of ${grouped(LIMITS.operandLength)} characters`;
    this.#context.problems.condemn(statement, new Fault(placeAt(this.file, line, 0), message));
    return true;
  }

  /** Moves to the card that continues `line`, unless the mark is a stray and the next card a statement of its own. */
  #findContinuation(statement: Statement, line: number, complete: boolean): boolean {
    const { begin, end, resume = 0 } = this.columns;
    const index = this.#nextFilled();
    const [card, next] = [this.file.lines[line], this.#peek(index)];
    const indented = next !== "" && isBlank(next.slice(begin - 1, resume - 1));
    const tail = card.slice(end + 1).trimEnd();
    const runsIn = card[end - 1] !== " " || (tail !== "" && !isSequenceField(tail));
    const word = next.trimStart().split(" ", 1)[0].toUpperCase();
    // On a numbered card, nothing stands in the mark's column by chance.
    const numbered = isSequenceField(tail);
    const inRemarks = next.search(/\S/) > Math.max(statement.operation ? statement.operandAt : 0, resume - 1) + SLACK;
    const statementLike = !numbered && !inRemarks && this.#context.isOperation(word);
    const { problems } = this.#context;
    const at = placeAt(this.file, line, end);
    const meaning = `a character in column ${end + 1} continues the statement on the next line`;
    if (statement.operation === "") {
      // A long comment swallows nothing but what is plainly more of it.
      if (!indented || statementLike || (runsIn && !numbered)) return false;
    } else if (!indented || (complete && runsIn && (statementLike || (tail !== "" && !numbered)))) {
      const harmless = complete && (next === "" || next[begin - 1] === "*");
      if (harmless) {
        problems.warn(statement, at, `${meaning}, but no continuation follows`);
        return false;
      }
      const note = {
        message: `end the ${complete ? "remark" : "line"} by column ${end}, or go on in column ${resume}`,
      };
      const outcome = next === "" ? "there is none" : "that line is a statement of its own";
      problems.condemn(statement, new Fault(at, `${meaning}, but ${outcome}`, note));
      return false;
    } else if (complete && ((tail === "" && (runsIn || statementLike)) || /^ {15}\w+=/.test(next))) {
      problems.warn(statement, at, `${meaning}, which is taken as more of the remark`);
    }
    this.position = index;
    return true;
  }

  /** The card after REPRO is its operand, all 80 columns of it. */
  #reproduce(statement: Draft): void {
    const line = this.position;
    const present = line < this.file.lines.length;
    statement.operand = present ? this.#take() : "";
    statement.joints = present ? [{ line, at: 0, offset: 0 }] : undefined;
  }
}

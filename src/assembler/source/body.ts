// Reads the statements of one program, or of one library member, with what COPY brings in.
import type { InputFile } from "../../cards/card.js";
import { readLines } from "../../cards/typed-file.js";
import { Fault, PROGRESS_INTERVAL, type Report } from "../../diagnostics/report.js";
import { grouped } from "../../diagnostics/words.js";
import { LIMITS } from "../limits.js";
import { Halt, Problems } from "../problems.js";
import { type Columns, Reader, type ReaderContext, STANDARD_COLUMNS } from "./reader.js";
import { placeOf, type SourceFile, type Statement, SYMBOL } from "./statement.js";

type MemberFinder = (name: string) => InputFile | undefined;

export class Source implements ReaderContext {
  readonly file: SourceFile;
  /** Those of the program in hand. */
  problems = new Problems();
  asksSequenceCheck = false;
  readonly isOperation: (word: string) => boolean;
  /** Why a COPY brought nothing. That matters only if conditional assembly does not skip it. */
  readonly failedCopies = new Map<Statement, Fault>();
  readonly #reader: Reader;
  readonly #report: Report;
  readonly #find: MemberFinder | undefined;
  readonly #members = new Map<string, { name: string; lines: readonly string[] } | undefined>();
  #ordinal = 0;

  constructor(file: SourceFile, report: Report, isOperation: (word: string) => boolean, find?: MemberFinder) {
    this.file = file;
    this.#reader = new Reader(file, this);
    this.isOperation = isOperation;
    this.#report = report;
    this.#find = find;
  }

  get exhausted(): boolean {
    return this.#reader.position >= this.file.lines.length;
  }

  nextOrdinal(): number {
    return this.#ordinal++;
  }

  /** Through the next END statement that is not part of a macro definition. */
  readProgram(problems: Problems): Statement[] {
    this.problems = problems;
    this.#reader.columns = STANDARD_COLUMNS;
    return this.#read(this.#reader, true);
  }

  /** Through the end of its first macro definition. What follows may be in another language. */
  readMember(name: string): Statement[] | undefined {
    const reader = this.#open(name);
    return reader && this.#read(reader, false);
  }

  #open(name: string): Reader | undefined {
    if (!this.#members.has(name)) {
      this.#members.set(name, undefined);
      const file = SYMBOL.test(name) ? this.#find?.(name) : undefined;
      if (file) this.#members.set(name, { name: file.name, lines: readLines(file, this.#report) ?? [] });
    }
    const member = this.#members.get(name);
    return member && new Reader({ name: member.name, lines: [...member.lines] }, this);
  }

  #read(first: Reader, isProgram: boolean): Statement[] {
    const statements: Statement[] = [];
    const readers = [first];
    let definitions = 0;
    let opening = isProgram;
    while (readers.length > 0) {
      const statement = readers[readers.length - 1].next();
      if (statement === undefined) {
        readers.pop();
        continue;
      }
      const { operation } = statement;
      if (isProgram && readers.length === 1 && isEndOfFile(statement, first)) {
        this.#passOverRest(first);
        break;
      }
      const count = statements.push(statement);
      if (count % PROGRESS_INTERVAL === 0) this.#report.progress("reading", first.position, first.file.lines.length);
      if (count > LIMITS.statements) {
        const message = `the program has more than the limit of ${grouped(LIMITS.statements)} statements`;
        throw new Halt(statement, placeOf(statement), message);
      }
      if (operation === "COPY") this.#copy(statement, readers);
      else if (operation === "ICTL") this.#setColumns(statement, first, opening);
      else if (operation === "ISEQ") this.asksSequenceCheck = true;
      else if (operation === "MACRO") definitions++;
      else if (operation === "MEND" && definitions > 0 && --definitions === 0 && !isProgram) break;
      else if (operation === "END" && definitions === 0 && isProgram) break;
      opening &&= operation === "";
    }
    return statements;
  }

  #copy(statement: Statement, readers: Reader[]): void {
    const name = statement.operand.toUpperCase();
    const refuse = (message: string, ...notes: string[]): void => {
      const fault = new Fault(placeOf(statement, "operand"), message, ...notes.map((note) => ({ message: note })));
      this.failedCopies.set(statement, fault);
    };
    const member = this.#open(name);
    if (!SYMBOL.test(name)) refuse("COPY needs the name of a member, written out");
    else if (member === undefined) refuse(`there is no member ${name} to copy`, "-I names a folder to look in");
    else if (readers.some(({ file }) => file.name === member.file.name)) refuse(`${name} copies itself`);
    else if (readers.length > LIMITS.copyDepth) refuse(`COPY is nested deeper than the limit of ${LIMITS.copyDepth}`);
    else readers.push(member);
  }

  #setColumns(statement: Statement, reader: Reader, opening: boolean): void {
    const columns = opening ? readColumns(statement.operand) : undefined;
    if (columns) reader.columns = columns;
    const message = opening
      ? "ICTL takes a begin column (1-40), an end column (41-80) and a continue column (after the begin column, to 40)"
      : "ICTL must be the first statement";
    if (!columns)
      this.problems.add(statement, new Fault(placeOf(statement, opening ? "operand" : "operation"), message));
  }

  #passOverRest(reader: Reader): void {
    const { lines, name } = reader.file;
    const more = lines.findIndex((line, i) => i >= reader.position && /^(?!\/[/*]).*\S/.test(line));
    if (more >= 0)
      this.#report.warning({ file: name, line: more + 1 }, "nothing after the end-of-file card is assembled");
    reader.position = lines.length;
  }
}

function isEndOfFile({ name, operation }: Statement, { columns }: Reader): boolean {
  return operation === "" && (name === "/*" || name === "$EOF") && columns.begin === 1;
}

function readColumns(operand: string): Columns | undefined {
  const match = /^(\d+)(?:,(\d*)(?:,(\d+))?)?$/.exec(operand);
  if (!match) return undefined;
  const [begin, end] = [Number(match[1]), Number(match[2] || 71)];
  const resume = match[3] ? Number(match[3]) : match[2] === undefined ? 16 : undefined;
  if (begin < 1 || begin > 40 || end < 41 || end > 80) return undefined;
  if (match[3] && (Number(match[3]) <= begin || Number(match[3]) > 40 || end === 80)) return undefined;
  return { begin, end, resume: resume !== undefined && resume > begin ? resume : undefined };
}

// The assembler: from a source file to the module and deck of each program in it.
import type { InputFile } from "../cards/card.js";
import { readLines } from "../cards/typed-file.js";
import { dateArea } from "../codes/date.js";
import { type Place, PROGRESS_INTERVAL, type Report } from "../diagnostics/report.js";
import type { Model } from "../isa/models.js";
import { punchModule } from "../object/decks.js";
import type { Module, SymbolIndex } from "../object/module.js";
import { settleEquates } from "./directives/equates.js";
import { placeLastPool } from "./directives/sections.js";
import { checkSequence } from "./directives/sequence.js";
import { FirstPass } from "./first-pass.js";
import { formatListing } from "./listing/listing.js";
import { Environment } from "./macro/variables.js";
import { ObjectCode } from "./object-code.js";
import { Operations } from "./operations.js";
import { Halt, Problems } from "./problems.js";
import { Program } from "./program.js";
import { Source } from "./source/body.js";
import { isComment, outermost, placeOf, type SourceFile, type Statement } from "./source/statement.js";
import { anchorOf, assembledAddress } from "./values.js";

export interface AssembleOptions {
  readonly model: Model;
  readonly date: Date;
  /** Punch IBM's ESD codes, and take the System/360 instructions that the Spectra lacks. */
  readonly ibm?: boolean;
  readonly listing?: boolean;
  /** The value of &SYSPARM. */
  readonly sysparm?: string;
  /** Finds macros and COPY members by name. */
  readonly library?: (name: string) => InputFile | undefined;
}

export interface Assembly {
  /** None after an error. */
  readonly programs: AssembledProgram[];
  readonly listing?: string;
}

export interface AssembledSymbol {
  readonly name: string;
  /** None if the symbol is absolute, or an offset in a dummy section. */
  readonly section?: SymbolIndex;
  readonly value: number;
  readonly length: number;
  readonly type: string;
}

/** Storage, and the statement of open code that it comes from. */
export interface AssembledLine {
  readonly section: SymbolIndex;
  readonly address: number;
  readonly length: number;
  readonly at: Place;
}

export interface AssembledProgram {
  readonly module: Module;
  readonly cards: Uint8Array[];
  symbols(): AssembledSymbol[];
  lines(): AssembledLine[];
}

export function assemble(file: InputFile, options: AssembleOptions, report: Report): Assembly {
  const errorsBefore = report.errorCount;
  const lines = readLines(file, report);
  if (lines === undefined) return { programs: [] };
  const operations = new Operations(options.model, options.ibm === true);
  const isOperation = (word: string): boolean => operations.find(word) !== undefined;
  const source = new Source({ name: file.name, lines }, report, isOperation, options.library);
  const results: Result[] = [];
  while (!source.exhausted && !results.at(-1)?.halted) {
    const result = assembleNext(source, operations, options, report);
    if (result) results.push(result);
  }
  if (results.length === 0) report.error({ file: file.name }, "there are no statements in this file");
  return {
    programs: report.errorCount > errorsBefore ? [] : results.flatMap(({ assembled }) => assembled ?? []),
    ...(options.listing && { listing: results.map(({ listing }) => listing).join("\f") }),
  };
}

interface Result {
  readonly assembled: AssembledProgram | undefined;
  readonly listing: string | undefined;
  readonly halted: boolean;
}

/** The next program of the source; none if only comments are left. */
function assembleNext(
  source: Source,
  operations: Operations,
  options: AssembleOptions,
  report: Report,
): Result | undefined {
  const { model, date, sysparm = "" } = options;
  const problems = new Problems();
  const program = new Program(model, problems, options.listing === true);
  let code: ObjectCode | undefined;
  try {
    const statements = source.readProgram(problems);
    if (statements.every(isComment)) return undefined;
    code = translate(statements, source, new Environment(program, operations, date, sysparm), report);
  } catch (thrown) {
    if (!(thrown instanceof Halt)) throw thrown;
    problems.halt(thrown);
  }
  for (const { diagnostic } of problems.inOrder()) report.add(diagnostic);
  const sound = problems.hasErrors ? undefined : code;
  const assembled = sound && report.attempt(() => punch(sound, source.file, options));
  const listing = options.listing ? formatListing(program, { bytes: code?.bytes, ...assembled }, date) : undefined;
  return { assembled, listing, halted: code === undefined };
}

function translate(
  statements: readonly Statement[],
  source: Source,
  environment: Environment,
  report: Report,
): ObjectCode {
  const { program } = environment;
  if (source.asksSequenceCheck) checkSequence(statements, program.problems);
  const firstPass = new FirstPass(statements, environment, source);
  firstPass.run(report);
  if (!program.ended) supplyEnd(program, statements[statements.length - 1]);
  settleEquates(program);
  firstPass.foresight.check();
  placeLastPool(program);
  program.placeSections(); // Every symbol has its final value from here on.
  return secondPass(program, report);
}

function supplyEnd(program: Program, last: Statement): void {
  program.ended = true;
  if (!program.problems.hasErrors)
    program.problems.warn(
      last,
      { file: last.file.name, line: last.line + 1 },
      "the source ends without an END statement",
    );
}

function secondPass(program: Program, report: Report): ObjectCode {
  const code = new ObjectCode(program);
  const { items } = program;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (i % PROGRESS_INTERVAL === 0) report.progress("generating", i, items.length);
    code.include(item);
    try {
      item.generate?.(item, code);
    } catch (thrown) {
      program.problems.add(item.statement, thrown);
    }
  }
  return code;
}

function punch(code: ObjectCode, file: SourceFile, { date, ibm }: AssembleOptions): AssembledProgram {
  const { program } = code;
  const first = program.firstSection && outermost(program.firstSection.statement);
  const module = code.module({ file: file.name, line: first?.file === file ? first.line + 1 : 1 }, dateArea(date));
  return {
    module,
    cards: punchModule(module, { ibm }),
    symbols: () =>
      [...program.symbols.entries].flatMap(([name, { value, type }]) => {
        if (value === undefined) return [];
        const section = anchorOf(value)?.index ?? -1;
        return { name, ...(section >= 0 && { section }), value: assembledAddress(value), length: value.length, type };
      }),
    lines: () =>
      program.items.flatMap(({ section, offset, length, statement }) =>
        section === undefined || section.index < 0 || length === 0
          ? []
          : { section: section.index, address: section.shift + offset, length, at: placeOf(outermost(statement)) },
      ),
  };
}

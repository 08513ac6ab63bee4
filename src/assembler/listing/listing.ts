// The assembly listing: the statements with their object code, and then the tables.
import { CARD_COLUMNS } from "../../cards/card.js";
import { printDate } from "../../codes/date.js";
import { fromEbcdic } from "../../codes/ebcdic.js";
import { formatPlace } from "../../diagnostics/format.js";
import type { Diagnostic } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import { loadCardKind, readLoadCard } from "../../object/load-cards.js";
import type { Module } from "../../object/module.js";
import type { Annotations, Item, ListingControl, PrintOptions, Program } from "../program.js";
import type { Statement } from "../source/statement.js";
import { assembledAddress } from "../values.js";
import { type Columns, ESD_COLUMNS, LOAD_COLUMNS, type Row } from "./columns.js";
import { Pages } from "./pages.js";
import { printCrossReference, printExternalSymbols, printRelocations } from "./tables.js";

/** As much as there is: no bytes if a limit stopped the assembly, and no deck after any error. */
export interface Product {
  readonly bytes?: Uint8Array;
  readonly module?: Module;
  readonly cards?: readonly Uint8Array[];
}

const BYTES_PER_LINE = 8;
const LOCATED = new Set(["START", "CSECT", "DSECT", "COM", "DS", "DC", "ORG", "LTORG", "CNOP"]);
const DATA = new Set(["DC", "CCW"]);

export function formatListing(program: Program, product: Product, date: Date): string {
  const columns = program.model.cards === "load" ? LOAD_COLUMNS : ESD_COLUMNS;
  const name = program.deckName ?? program.firstSection?.name ?? "";
  const pages = new Pages(name, `SPECTRA ${program.model.name}  ${printDate(date)}`);
  const numbers = new StatementPrinter(program, product, pages, columns).printAll();
  printExternalSymbols(pages, program, product.module);
  if (product.module) printRelocations(pages, product.module);
  printCrossReference(pages, program, numbers, columns.numbered);
  printDiagnostics(pages, program);
  return pages.text();
}

class StatementPrinter {
  readonly #program: Program;
  readonly #annotations: Annotations;
  readonly #bytes: Uint8Array | undefined;
  readonly #cardOf: (address: number) => number | undefined;
  readonly #pages: Pages;
  readonly #columns: Columns;
  readonly #diagnostics = new Map<Statement, Diagnostic[]>();
  #options: PrintOptions = { on: true, generated: true, data: false };

  constructor(program: Program, { bytes, cards = [] }: Product, pages: Pages, columns: Columns) {
    this.#program = program;
    this.#annotations = program.annotations as Annotations;
    this.#bytes = bytes;
    this.#cardOf = textCardFinder(cards);
    this.#pages = pages;
    this.#columns = columns;
    for (const { statement, diagnostic } of program.problems.inOrder()) {
      const earlier = this.#diagnostics.get(statement);
      if (earlier) earlier.push(diagnostic);
      else this.#diagnostics.set(statement, [diagnostic]);
    }
  }

  /** Returns the number that each item was given. */
  printAll(): Map<Item, number> {
    this.#pages.heading = this.#columns.heading;
    const numbers = new Map(this.#program.items.map((item, i) => [item, i + 1]));
    for (const [item, number] of numbers) this.#print(item, number);
    return numbers;
  }

  #print(item: Item, number: number): void {
    const { statement } = item;
    const control = this.#annotations.controls.get(item);
    const literal = this.#annotations.pooled.get(item);
    const diagnostics = literal === undefined ? (this.#diagnostics.get(statement) ?? []) : [];
    const origin = literal === undefined ? statement.origin : undefined;
    if (!this.#obey(control, origin?.call !== undefined) && diagnostics.length === 0) return;
    const inError = diagnostics.some(({ severity }) => severity === "error");
    const text = control?.kind === "note" ? control.text : literal;
    const [source, ...more] = text === undefined ? sourceLines(statement) : folded(`${" ".repeat(15)}${text}`);
    const bytes =
      item.code === undefined || inError ? undefined : this.#bytes?.subarray(item.code, item.code + item.length);
    const located = item.length > 0 || LOCATED.has(statement.operation);
    const location = item.section && located ? item.section.shift + item.offset : undefined;
    const generated = origin !== undefined;
    if (origin && !origin.call) for (const line of sourceLines(origin.model)) this.#row({ source: line });
    this.#row({
      flag: diagnostics.length === 0 ? undefined : inError ? "E" : "W",
      location,
      bytes: bytes?.subarray(0, BYTES_PER_LINE),
      isInstruction: literal === undefined && !DATA.has(statement.operation),
      addresses: Array.from(this.#annotations.addresses.get(item) ?? [], (value) => value && assembledAddress(value)),
      number,
      generated,
      source,
      card: bytes?.length && item.section?.kind === "section" ? this.#cardOf(item.offset) : undefined,
    });
    for (const line of more) this.#row({ generated, source: line });
    for (let at = BYTES_PER_LINE; this.#options.data && bytes && at < bytes.length; at += BYTES_PER_LINE) {
      this.#row({ location: (location ?? 0) + at, bytes: bytes.subarray(at, at + BYTES_PER_LINE) });
    }
    for (const { severity, message } of diagnostics) this.#pages.print(`*** ${severity}: ${message}`);
  }

  /** Does what the statement asks of the printer, and says whether the statement itself is to be printed. */
  #obey(control: ListingControl | undefined, fromMacro: boolean): boolean {
    const { on, generated } = this.#options;
    const shown = on && (generated || !fromMacro);
    if (control === undefined || control.kind === "note") return control ? on : shown;
    if (control.kind === "print") {
      this.#options = control.options;
      return shown || (control.options.on && !fromMacro);
    }
    if (control.kind === "title") this.#pages.title = control.text;
    if (shown && control.kind === "space") this.#pages.space(control.lines);
    else if (shown) this.#pages.eject();
    return false;
  }

  #row(row: Row): void {
    this.#pages.print(this.#columns.format(row));
  }
}

/** The cards of a statement; or if substitution changed it, cards made up for it in the usual columns. */
function sourceLines(statement: Statement): string[] {
  const { file, line, joints = [], origin, name, operation, operand } = statement;
  const model = origin?.model ?? statement;
  const ownName = origin?.call && name[0] === "." ? "" : name;
  if (ownName === model.name && operation === model.operation && operand === model.operand) {
    return [line, ...joints.map((joint) => joint.line)].map((index) => file.lines[index]);
  }
  const remark = joints.length > 0 ? "" : file.lines[line].slice(model.operandAt + model.operand.length, 71).trim();
  const fields = `${ownName.padEnd(8)} ${operation.padEnd(5)} ${operand}`;
  return folded(fields.length < 70 ? `${fields.padEnd(34)} ${remark}`.slice(0, 71) : fields);
}

function folded(text: string): string[] {
  const lines = [text.slice(0, 71)];
  for (let at = 71; at < text.length; at += 56) {
    lines[lines.length - 1] += "X";
    lines.push(" ".repeat(15) + text.slice(at, at + 56));
  }
  return lines;
}

/** Items are asked for in the order of the deck, so the search goes on from where it stopped. */
function textCardFinder(cards: readonly Uint8Array[]): (address: number) => number | undefined {
  const texts = cards.flatMap((bytes) => {
    const content = loadCardKind(bytes) === "Text" ? readLoadCard({ bytes, at: { file: "" } }) : undefined;
    return content?.kind === "Text" ? { ...content, sequence: Number(fromEbcdic(bytes, CARD_COLUMNS - 4)) } : [];
  });
  let next = 0;
  return (wanted) => {
    const holds = ({ address, bytes }: (typeof texts)[number]): boolean =>
      wanted >= address && wanted < address + bytes.length;
    while (next < texts.length && !holds(texts[next])) next++;
    return texts[next]?.sequence;
  };
}

function printDiagnostics(pages: Pages, program: Program): void {
  const diagnostics = program.problems.inOrder().map(({ diagnostic }) => diagnostic);
  const lines = diagnostics.map(
    ({ at, severity, message }) => `${at ? `${formatPlace(at)}: ` : ""}${severity}: ${message}`,
  );
  pages.table("DIAGNOSTICS", "PLACE AND MESSAGE", lines);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  pages.space(1);
  pages.print(`${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}`);
}

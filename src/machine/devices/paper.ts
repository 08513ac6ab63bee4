// Printer paper as plain text. Motion is put down only when another line follows it, so the text neither begins with
// a form feed nor ends in empty lines.
import type { CarriageTape } from "./carriage-tape.js";

export class Paper {
  readonly #tape: CarriageTape;
  readonly #sink: (text: string) => void;
  /** The lines that have a hole, ascending, by channel. */
  readonly #holes = new Map<number, number[]>();
  #line: number;
  /** What stands on the line under the hammers, if anything has been printed there. */
  #struck: string | undefined;
  #owedPages = 0;
  #owedLines: number;
  #blank = true;

  constructor(tape: CarriageTape, sink: (text: string) => void) {
    this.#tape = tape;
    this.#sink = sink;
    for (const { channel, line } of tape.holes.toSorted((a, b) => a.line - b.line)) {
      this.#holes.set(channel, [...(this.#holes.get(channel) ?? []), line]);
    }
    this.#line = this.#holes.get(1)?.[0] ?? 1;
    this.#owedLines = this.#line - 1;
  }

  hasHole(channel: number): boolean {
    return this.#holes.has(channel);
  }

  /** Overprinting fills the blanks of the line; where it would strike a character, it follows a carriage return. */
  print(text: string): void {
    const under = this.#struck ?? "";
    if (this.#struck === undefined) this.#sink("\f".repeat(this.#owedPages) + "\n".repeat(this.#owedLines));
    const merged = overlay(under, text);
    if (merged === undefined) this.#sink(`${under}\r`);
    this.#struck = merged ?? text;
    this.#owedPages = 0;
    this.#owedLines = 0;
    this.#blank = false;
  }

  /** True if a hole in the `watched` channel was reached on the way. */
  advance(lines: number, watched?: number): boolean {
    let reached = false;
    for (let i = 0; i < lines; i++) {
      if (this.#line >= this.#tape.length) this.#turnPage();
      else this.#nextLine();
      reached ||= watched !== undefined && this.#isAtHole(watched);
    }
    return reached;
  }

  /** Moves to the channel's next hole, unless a clean line already stands at one. */
  skip(channel: number): void {
    if (this.#struck === undefined && this.#isAtHole(channel)) return;
    const holes = this.#holes.get(channel) ?? [];
    const further = holes.find((line) => line > this.#line);
    if (further === undefined) this.#turnPage();
    this.advance((further ?? holes[0]) - this.#line);
  }

  /** Puts down the line that is still under the hammers. */
  finish(): void {
    if (this.#struck !== undefined) this.advance(1);
  }

  #isAtHole(channel: number): boolean {
    return this.#holes.get(channel)?.includes(this.#line) ?? false;
  }

  #nextLine(): void {
    if (this.#struck === undefined) this.#owedLines++;
    else this.#sink(`${this.#struck}\n`);
    this.#struck = undefined;
    this.#line++;
  }

  #turnPage(): void {
    this.#nextLine();
    if (!this.#blank) this.#owedPages++;
    this.#owedLines = 0;
    this.#line = 1;
  }
}

/** Both texts in one line, unless they differ where neither is blank. */
function overlay(under: string, over: string): string | undefined {
  if (under === "") return over;
  let merged = "";
  for (let i = 0; i < under.length || i < over.length; i++) {
    const [a, b] = [under[i] ?? " ", over[i] ?? " "];
    if (a !== b && a !== " " && b !== " ") return undefined;
    merged += a === " " ? b : a;
  }
  return merged;
}

// Cuts the listing into pages, each with its title and column headings. A form feed stands between pages.
import { printable } from "../../diagnostics/words.js";

const LINES_PER_PAGE = 55;
const WIDTH = 120;

export class Pages {
  title = "";
  heading = "";
  readonly #name: string;
  readonly #stamp: string;
  readonly #lines: string[] = [];
  #page = 0;
  #room = 0;

  /** `name` begins the title line, and `stamp` stands before the page number. */
  constructor(name: string, stamp: string) {
    this.#name = name;
    this.#stamp = stamp;
  }

  /** A table begins a page, unless it has no lines. */
  table(title: string, heading: string, lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.title = title;
    this.heading = heading;
    this.eject();
    for (const line of lines) this.print(line);
  }

  /** The next line, if there is one, begins a page. */
  eject(): void {
    this.#room = 0;
  }

  space(count: number): void {
    if (count >= this.#room) this.eject();
    for (let i = 0; i < count && this.#room > 0; i++) this.print("");
  }

  print(line: string): void {
    if (this.#room === 0) this.#begin();
    this.#lines.push(printable(line).trimEnd());
    this.#room--;
  }

  text(): string {
    return `${this.#lines.join("\n")}\n`;
  }

  #begin(): void {
    const right = `  ${this.#stamp}  PAGE ${String(++this.#page).padStart(4)}`;
    const left = printable(`${this.#name.padEnd(8)} ${this.title}`).padEnd(WIDTH - right.length);
    this.#lines.push(`${this.#page > 1 ? "\f" : ""}${left}${right}`, "", this.heading, "");
    this.#room = LINES_PER_PAGE;
  }
}

// Keeps a debugger's breakpoints on the source lines that the user has marked, wherever the loader puts them.
import type { Debugger, Point } from "../../job/debugger/debugger.js";
import type { LoadedLine, Symbols } from "../../job/symbols.js";
import type { SourceLine } from "../project.js";

export class Breakpoints {
  readonly #debug: Debugger;
  #lines: readonly SourceLine[] = [];
  #points: Point[] = [];
  #symbols: Symbols | undefined;

  constructor(debug: Debugger) {
    this.#debug = debug;
  }

  get atCounter(): boolean {
    return this.#points.some(({ address }) => address === this.#debug.job.processor.counter);
  }

  mark(lines: readonly SourceLine[]): void {
    if (JSON.stringify(lines) === JSON.stringify(this.#lines)) return;
    this.#lines = lines;
    this.#place();
  }

  /** True if the loader has been at work since the last call. */
  follow(): boolean {
    const { symbols } = this.#debug.job;
    if (symbols === this.#symbols) return false;
    this.#symbols = symbols;
    this.#place();
    return true;
  }

  #place(): void {
    const debug = this.#debug;
    for (const { number } of this.#points) debug.remove(number);
    const loaded = this.#lines.length > 0 ? debug.job.symbols.lines : [];
    this.#points = this.#lines.flatMap((line) => {
      const statement = statementFrom(line, loaded);
      return statement ? debug.add("breakpoint", statement.address) : [];
    });
  }
}

/** A mark on a comment or a bare label belongs to the next statement that has bytes. */
function statementFrom({ file, line }: SourceLine, loaded: readonly LoadedLine[]): LoadedLine | undefined {
  let [nearest, distance]: [LoadedLine | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const statement of loaded) {
    const beyond = (statement.at.line ?? 0) - line;
    if (statement.at.file === file && beyond >= 0 && beyond < distance) [nearest, distance] = [statement, beyond];
  }
  return nearest;
}

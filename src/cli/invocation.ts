// One run of a command: its report, the files it reads and writes, and its exit status.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { InputFile } from "../cards/card.js";
import { Fault, Report } from "../diagnostics/report.js";
import { lock } from "./claims.js";
import { type Draft, draft, identity, onFile, readWhole, realPath, requireNoTape } from "./files.js";
import { clearProgress, isTerminal, PipeClosed, print, showProgress, tellDiagnostics, toJson } from "./terminal.js";

export const EXIT = { success: 0, faultyInput: 1, wrongUsage: 2, abnormalStop: 3 } as const;

/** The command line asks for something that makes no sense. */
export class UsageError extends Error {}

interface Output {
  readonly path: string;
  readonly content: Uint8Array | string;
  readonly despiteErrors: boolean;
}

export class Invocation {
  readonly report: Report = new Report(showProgress);
  readonly json: boolean;
  /** The exit status if no error is reported. */
  status: number = EXIT.success;

  readonly #inputs = new Map<string, string>();
  readonly #claimed = new Set<string>();
  readonly #updated = new Set<string>();
  readonly #outputs: Output[] = [];
  readonly #releases: (() => void)[] = [];
  #result: object = {};
  #text: (() => string | Iterable<string>) | undefined;
  #told = 0;

  constructor(json: boolean) {
    this.json = json;
  }

  /** Throws a Fault if the file cannot be read. `-` is standard input. */
  read(path: string): InputFile {
    const key = path === "-" ? "standard input" : identity(path);
    if (path === "-" && key && this.#inputs.has(key)) throw new UsageError("standard input can be read only once");
    if (key && this.#claimed.has(key)) throw new UsageError(`${path} is both an input and an output`);
    const bytes = readWhole(path);
    if (key) this.#inputs.set(key, path);
    return { name: path === "-" ? "<stdin>" : path, bytes };
  }

  /** Reports every file that cannot be read, and returns the others. */
  readAll(paths: readonly string[]): InputFile[] {
    return paths.flatMap((path) => this.report.attempt(() => this.read(path)) ?? []);
  }

  /** Reads a file that `write` may then replace; other updates of it wait until this command ends. Undefined if new. */
  readForUpdate(path: string): InputFile | undefined {
    if (path === "-") throw new UsageError("standard input cannot be updated; name a file");
    this.#releases.push(onFile(path, "write", () => lock(realPath(path))));
    this.#updated.add(path);
    return existsSync(path) ? { name: path, bytes: readWhole(path) } : undefined;
  }

  /** Sets a path aside for one output. `write` does so itself; a command that streams to a file calls this first. */
  claim(path: string): void {
    const key = path === "-" ? "standard output" : identity(path);
    if (key === undefined) return;
    const input = this.#inputs.get(key);
    if (input !== undefined) throw new UsageError(`the output ${path} would replace the input ${input}`);
    if (this.#claimed.has(key) || (path === "-" && this.json)) {
      throw new UsageError(`two outputs go to ${path === "-" ? key : path}`);
    }
    this.#claimed.add(key);
  }

  /** The file is written when the command ends, and only if no error was reported. `-` is standard output. */
  write(path: string, content: Uint8Array | string, { despiteErrors = false } = {}): void {
    if (path === "-" && typeof content !== "string" && isTerminal(1)) {
      throw new UsageError("binary output does not go to a terminal; redirect it or name a file");
    }
    this.claim(path);
    if (!this.#updated.has(path)) requireNoTape(path);
    this.#outputs.push({ path, content, despiteErrors });
  }

  /** What the command has to show when its files are written: `result` under --json, else the text, whole or in parts. */
  show(result: object, text?: () => string | Iterable<string>): void {
    this.#result = result;
    this.#text = text;
  }

  /** Prints the diagnostics so far, for a command that goes on to run a program. */
  tellSoFar(): void {
    if (!this.json) tellDiagnostics(this.report.diagnostics.slice(this.#told));
    this.#told = this.report.diagnostics.length;
  }

  /** Writes the outputs and says what there is to say. */
  finish(): void {
    this.report.attempt(() => this.#writeOutputs());
    this.release();
    try {
      this.report.attempt(() => this.#showResult());
    } finally {
      this.tellSoFar();
    }
  }

  release(): void {
    for (const release of this.#releases.splice(0)) release();
  }

  get exitStatus(): number {
    return this.report.hasErrors ? EXIT.faultyInput : this.status;
  }

  #writeOutputs(): void {
    const due = this.#outputs.filter(({ despiteErrors }) => despiteErrors || !this.report.hasErrors);
    const drafts: Draft[] = [];
    try {
      // Nothing is replaced until everything is safe on the disk.
      for (const { path, content } of due)
        if (path !== "-") drafts.push(draft(path, content, { flush: this.#releases.length > 0 }));
      // What cannot be drafted goes first, so that its failure too leaves the files as they were.
      for (const ready of drafts) if (ready.direct) ready.commit();
      const pipeOpen = due.every(({ path, content }) => path !== "-" || printUnlessClosed(content));
      for (const ready of drafts) if (!ready.direct) ready.commit();
      if (!pipeOpen) throw new PipeClosed();
    } finally {
      for (const left of drafts) left.discard();
    }
  }

  #showResult(): void {
    const text = this.json ? toJson({ ...this.#result, diagnostics: this.report.diagnostics }) : (this.#text?.() ?? "");
    let batch = "";
    for (const part of typeof text === "string" ? [text] : text) {
      batch += part;
      if (batch.length < 65536) continue;
      print(batch);
      batch = "";
    }
    print(batch);
  }
}

function printUnlessClosed(content: Uint8Array | string): boolean {
  try {
    print(content);
    return true;
  } catch (thrown) {
    if (thrown instanceof PipeClosed) return false;
    throw thrown;
  }
}

/** Makes a commander action of a command's work, which gets the Invocation and then commander's own arguments. */
export function perform<Arguments extends unknown[]>(
  work: (invocation: Invocation, ...given: Arguments) => void | Promise<void>,
): (this: Command, ...given: Arguments) => Promise<void> {
  return async function (...given) {
    const invocation = new Invocation(this.opts().json === true);
    try {
      try {
        await work(invocation, ...given);
      } catch (thrown) {
        if (!(thrown instanceof Fault)) throw thrown;
        invocation.report.add(thrown.diagnostic);
      }
      invocation.finish();
    } catch (thrown) {
      if (!(thrown instanceof PipeClosed)) {
        invocation.release();
        invocation.tellSoFar();
        if (thrown instanceof UsageError) this.error(`error: ${thrown.message}`);
        throw thrown;
      }
    } finally {
      invocation.release();
      clearProgress();
    }
    process.exitCode = invocation.exitStatus;
  };
}

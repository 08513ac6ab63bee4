// The terminal while a job runs: its output, the lines that the user types, and Ctrl-C.
import { print, tell } from "../terminal.js";
import type { Keyboard } from "./keyboard.js";

const LARGEST_BATCH = 1 << 20;

type Stream = (text: string) => void;

export class Operator {
  /** Ctrl-C has been pressed. Whoever acts on it clears it. */
  interrupted = false;
  /** Held back in order, so that no device's work is cut short by a failing write. */
  readonly #spool: { readonly stream: Stream; text: string }[] = [];
  #keyboard: Keyboard | undefined;
  #nextLine: Promise<IteratorResult<string>> | undefined;
  #wake: () => void = () => {};

  readonly #onInterrupt = (): void => {
    this.interrupted = true;
    this.#wake();
  };

  readonly print: Stream = (text) => this.#hold(print, text);
  readonly tell: Stream = (text) => this.#hold(tell, text);

  /** Until now Ctrl-C ends the process, with nothing written. */
  listen(): void {
    process.on("SIGINT", this.#onInterrupt);
  }

  flush(): void {
    for (const { stream, text } of this.#spool.splice(0)) stream(text);
  }

  /** Lets signals in. False once Ctrl-C has been pressed. */
  readonly breathe = async (): Promise<boolean> => {
    this.flush();
    await new Promise((resolve) => setImmediate(resolve));
    return !this.interrupted;
  };

  /** The next line of standard input; nothing at its end, or on Ctrl-C. Only a terminal is prompted. */
  async readLine(prompt: string): Promise<string | undefined> {
    this.flush();
    this.#keyboard ??= (await import("./keyboard.js")).openKeyboard(this.#onInterrupt);
    const { terminal, lines, ended } = this.#keyboard;
    if (terminal.terminal && !ended) {
      terminal.setPrompt(prompt);
      terminal.prompt();
    }
    this.#nextLine ??= lines.next();
    const woken = new Promise<undefined>((resolve) => {
      this.#wake = () => resolve(undefined);
    });
    const line = this.interrupted ? undefined : await Promise.race([this.#nextLine, woken]);
    if (line !== undefined) this.#nextLine = undefined;
    if (line?.done === false) return line.value.replace(/^\ufeff/, "");
    if (terminal.terminal) tell("\n");
    return undefined;
  }

  close(): void {
    process.off("SIGINT", this.#onInterrupt);
    this.#keyboard?.terminal.close();
    if (this.#keyboard) process.stdin.destroy();
  }

  #hold(stream: Stream, text: string): void {
    const last = this.#spool.at(-1);
    if (last?.stream === stream && last.text.length < LARGEST_BATCH) last.text += text;
    else this.#spool.push({ stream, text });
  }
}

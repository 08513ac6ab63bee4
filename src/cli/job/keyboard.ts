// Standard input, a line at a time. Most runs never read it, so this is loaded only when one does.
import { createInterface, type Interface } from "node:readline";
import { isTerminal } from "../terminal.js";

export interface Keyboard {
  readonly terminal: Interface;
  readonly lines: AsyncIterator<string>;
  ended: boolean;
}

export function openKeyboard(onInterrupt: () => void): Keyboard {
  const output = isTerminal(0) && isTerminal(2) ? process.stderr : undefined;
  const terminal = createInterface({ input: process.stdin, output, crlfDelay: Number.POSITIVE_INFINITY });
  const keyboard = { terminal, lines: terminal[Symbol.asyncIterator](), ended: false };
  terminal.on("SIGINT", () => {
    if (terminal.line !== "") terminal.write("", { ctrl: true, name: "u" });
    onInterrupt();
  });
  terminal.on("close", () => {
    keyboard.ended = true;
  });
  return keyboard;
}

// Standard output and error are written directly: Node's streams cost start-up time, and hold output in memory.
import { fstatSync } from "node:fs";
import { formatDiagnostic } from "../diagnostics/format.js";
import type { Diagnostic } from "../diagnostics/report.js";
import { errorCode, onFile, writeAll } from "./files.js";

/** The reader of standard output has gone, as `head` does. The command ends without a word. */
export class PipeClosed extends Error {}

export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  const stream = (["stdin", "stdout", "stderr"] as const)[descriptor];
  return fstatSync(descriptor).isCharacterDevice() && process[stream].isTTY === true;
}

export function usesColour(descriptor: 1 | 2): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(descriptor);
}

/** Writes to standard output. */
export function print(content: string | Uint8Array): void {
  clearProgress();
  onFile("standard output", "write", () => {
    try {
      writeAll(1, content);
    } catch (thrown) {
      throw errorCode(thrown) === "EPIPE" ? new PipeClosed() : thrown;
    }
  });
}

/** Writes to standard error. If that fails there is nowhere left to say so. */
export function tell(text: string): void {
  clearProgress();
  try {
    writeAll(2, text);
  } catch (thrown) {
    if (errorCode(thrown) === undefined) throw thrown;
  }
}

export function tellDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const colour = usesColour(2);
  for (const diagnostic of diagnostics) tell(formatDiagnostic(diagnostic, colour));
}

/** JSON that is safe on a terminal too: JSON.stringify leaves DEL, the C1 controls and direction marks as they are. */
export function toJson(value: unknown): string {
  const escaped = (text: string): string =>
    text.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007f-\u009f\p{Cf}\p{Zl}\p{Zp}]/gu, escaped)}\n`;
}

const FIRST_PROGRESS_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
let nextProgress = Date.now() + FIRST_PROGRESS_MS;
let progressShown = false;

/** Shows on a terminal how far long work has come. Quick work shows nothing. */
export function showProgress(activity: string, done: number, total: number): void {
  if (Date.now() < nextProgress) return;
  nextProgress = isTerminal(2) ? Date.now() + PROGRESS_INTERVAL_MS : Number.POSITIVE_INFINITY;
  if (!Number.isFinite(nextProgress)) return;
  tell(`${activity}: ${Math.floor((100 * done) / Math.max(total, 1))}%`);
  progressShown = true;
}

export function clearProgress(): void {
  if (!progressShown) return;
  progressShown = false;
  tell("\r\x1b[K");
}

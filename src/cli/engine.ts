// V8's defaults suit a program that runs for minutes. A large assembly or binding is over in half a second, much of
// which V8 would spend compiling deeply inlined code that comes too late, and copying objects as its young space grows.
import type { InputFile } from "../cards/card.js";

const FLAGS = [
  { fromBytes: 512 * 1024, flag: "--no-turbo-inlining" },
  { fromBytes: 2048 * 1024, flag: "--semi-space-growth-factor=16" },
];
// A later V8 may lack the flags, and would say so on standard error.
const LATEST_KNOWN_V8 = 13;

/** Loading node:v8 takes a few milliseconds, so this is only for large inputs. It changes no result. */
export function tuneForInput(files: readonly InputFile[]): void {
  if (Number.parseInt(process.versions.v8, 10) > LATEST_KNOWN_V8) return;
  const size = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  for (const { fromBytes, flag } of FLAGS)
    if (size >= fromBytes) process.getBuiltinModule?.("node:v8").setFlagsFromString(flag);
}

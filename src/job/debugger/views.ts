// What the debugger's console shows of the machine. Each view is whole lines.
import { graphics } from "../../codes/ebcdic.js";
import { hexBytes } from "../../codes/hex.js";
import { formatPlace } from "../../diagnostics/format.js";
import { Fault } from "../../diagnostics/report.js";
import { counted, printable, tabulate } from "../../diagnostics/words.js";
import type { ProcessorState } from "../../machine/processor.js";
import { instructionAt, instructionLine, registerLines, showAddress } from "../display.js";
import type { Job } from "../job.js";
import { formatStop } from "../stop-report.js";
import type { Change, Debugger, DebugPause, Point } from "./debugger.js";

export const STATES: readonly ProcessorState[] = ["P1", "P2", "P3", "P4"];

const LINE_BYTES = 16;
const LINES_AROUND = 5;
const MOST_BYTES_OF_A_CHANGE = 32;

const lines = (texts: readonly string[]): string => texts.map((text) => `${printable(text).trimEnd()}\n`).join("");
const sourceLine = (number: number | undefined, text = ""): string => `${String(number).padStart(5)} | ${text}`;

/** The place, source line and instruction. */
export function whereView({ processor, symbols }: Job, heading: string, address = processor.counter): string {
  const at = symbols.lineAt(address)?.at;
  const place = at ? `, ${formatPlace({ file: at.file, line: at.line })}` : "";
  return lines([
    `${heading} ${symbols.describe(address)}${place}${processor.state === "P1" ? "" : `, in ${processor.state}`}`,
    ...(at ? [sourceLine(at.line, at.text)] : []),
    `  ${instructionLine(processor, address)}`,
  ]);
}

export function pauseView({ job, points }: Debugger, pause: DebugPause): string {
  switch (pause.kind) {
    case "abnormal":
      return formatStop(job, pause);
    case "ended":
      return `the job has ended, after ${counted(job.processor.executed, "instruction")}\n`;
    case "failed":
      return "the loader has failed\n";
    case "watchpoint":
      return lines(pause.changes.map((change) => changeLine(job, change))) + whereView(job, "by", pause.address);
    case "breakpoint": {
      const hit = points.find(({ kind, address }) => kind === "breakpoint" && address === job.processor.counter);
      return whereView(job, `breakpoint ${hit?.number} at`);
    }
    default:
      return whereView(job, "at");
  }
}

/** A long field is shown from its first changed byte. */
function changeLine({ symbols }: Job, { point, before, after }: Change): string {
  const from = point.length > MOST_BYTES_OF_A_CHANGE ? before.findIndex((byte, i) => byte !== after[i]) : 0;
  const [old, now] = [before, after].map((bytes) => hexBytes(bytes.subarray(from, from + MOST_BYTES_OF_A_CHANGE)));
  const address = point.address + from;
  const label = symbols.all.findLast((symbol) => symbol.section && symbol.address === address)?.name;
  return `watchpoint ${point.number}: ${label ?? symbols.describe(address)} changed from X'${old}' to X'${now}'`;
}

export function pointsView(job: Job, points: readonly Point[]): string {
  const rows = points.map(({ kind, number, address, length }) => {
    const at = job.symbols.lineAt(address)?.at;
    const extent = kind === "watchpoint" ? counted(length, "byte") : at ? `${at.file}:${at.line}` : "";
    return [`${kind} ${number}`, showAddress(job.processor, address), job.symbols.describe(address), extent];
  });
  return rows.length > 0 ? tabulate(rows) : "there are no breakpoints or watchpoints\n";
}

export function registersView({ processor }: Job, state: ProcessorState): string {
  const running = state === processor.state ? `, running at ${showAddress(processor, processor.counter)}` : "";
  return lines([`state ${state}${running}`, ...registerLines(processor.registers(state)).map((line) => `  ${line}`)]);
}

export function memoryView({ processor }: Job, address: number, length: number): string {
  const bytes = processor.memory.subarray(address, address + length);
  const row = (i: number): string => {
    const part = bytes.subarray(i * LINE_BYTES, (i + 1) * LINE_BYTES);
    return `${showAddress(processor, address + i * LINE_BYTES)}  ${hexBytes(part, 4).padEnd(35)}  |${graphics(part)}|`;
  };
  return lines(Array.from({ length: Math.ceil(bytes.length / LINE_BYTES) }, (_, i) => row(i)));
}

export function disassemblyView({ processor, symbols }: Job, from: number, count: number): string {
  const labels = new Map(symbols.all.filter(({ section }) => section).map(({ address, name }) => [address, name]));
  const rows: string[] = [];
  for (let address = from; rows.length < count && address < processor.memory.length; ) {
    const mark = address === processor.counter ? "=>" : "  ";
    rows.push(`${mark} ${(labels.get(address) ?? "").padEnd(8)} ${instructionLine(processor, address)}`);
    address += instructionAt(processor, address)?.length ?? 2;
  }
  return lines(rows);
}

export function sourceView({ symbols }: Job, address: number): string {
  const at = symbols.lineAt(address)?.at;
  if (at?.line === undefined) throw new Fault(undefined, `no source is known for ${symbols.describe(address)}`);
  const { line } = at;
  const all = symbols.sourceText(at.file);
  const first = all ? Math.max(1, line - LINES_AROUND) : line;
  const texts = all?.slice(first - 1, line + LINES_AROUND) ?? [at.text];
  return lines(texts.map((text, i) => `${first + i === line ? "=>" : "  "}${sourceLine(first + i, text)}`));
}
